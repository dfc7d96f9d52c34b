package org.kilotakt.ui.result;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Shop;
import org.kilotakt.model.result.Solution;
import org.kilotakt.ui.widgets.Form;

/** Asks for what has happened on the shop floor, and gives it as a line of the plan. */
final class BoardDialogs {
    private static final int RUSH_WEIGHT = 10;

    private BoardDialogs() {}

    /** @param frozenUntil null if no time has passed */
    record Disruption(String line, @Nullable String frozenUntil) {}

    static Optional<Disruption> machineDown(Shell shell, Solution solution, String machine, int slot) {
        Timeline timeline = solution.backdrop().timeline();
        return new Form<Disruption>(shell, "Machine Down", "Plan Again", 2, area -> {
                    Combo machines = list(
                            area,
                            "&Machine:",
                            List.copyOf(solution.schedule().machines().keySet()),
                            machine);
                    Text from = text(area, "&From:", timeline.clock(slot));
                    Text to = text(
                            area, "&To:", Timeline.clock(timeline.startOf(slot).plusHours(4)));
                    Button passed = check(area, "What has &begun before stays as it was");
                    return () -> {
                        ZonedDateTime start = time(from, timeline);
                        long minutes =
                                Duration.between(start, time(to, timeline)).toMinutes();
                        if (minutes <= 0) {
                            throw new IllegalArgumentException("The end must be after the start.");
                        }
                        return new Disruption(
                                "on " + Timeline.clock(start) + " { " + BoardText.quoted(machines.getText())
                                        + " fails for " + (minutes % 60 == 0 ? minutes / 60 + " h" : minutes + " min")
                                        + " }",
                                frozenUntil(passed, start, timeline));
                    };
                })
                .ask();
    }

    static Optional<Disruption> rushOrder(Shell shell, Solution solution, String article, int slot) {
        Timeline timeline = solution.backdrop().timeline();
        Map<String, String> units = new TreeMap<>();
        Map<String, Shop.Order> orders = Shop.ordersOf(solution.backdrop());
        solution.assessment().outputs().forEach(product -> units.put(product.product(), product.unit()));
        return new Form<Disruption>(shell, "Rush Order", "Plan Again", 2, area -> {
                    Text name = text(
                            area,
                            "&Order:",
                            IntStream.iterate(1, number -> number + 1)
                                    .mapToObj(number -> "Rush " + number)
                                    .filter(free -> !orders.containsKey(free))
                                    .findFirst()
                                    .orElseThrow());
                    Combo articles = list(area, "&Article:", List.copyOf(units.keySet()), article);
                    Text quantity = text(area, "&Quantity:", "");
                    Text from = text(area, "&From:", timeline.clock(slot));
                    Text due = text(
                            area, "&Due:", Timeline.clock(timeline.startOf(slot).plusDays(2)));
                    Button passed = check(area, "What has &begun before stays as it was");
                    return () -> {
                        String job = name.getText().strip();
                        if (job.isEmpty() || orders.containsKey(job)) {
                            throw new IllegalArgumentException("The order needs a name that no other has.");
                        }
                        if (!quantity.getText().strip().matches("(?![0.]+$)\\d+(\\.\\d{1,2})?")) {
                            throw new IllegalArgumentException("The quantity is a number such as 40 or 2.5.");
                        }
                        ZonedDateTime start = time(from, timeline);
                        return new Disruption(
                                "job " + BoardText.quoted(job) + " { makes "
                                        + quantity.getText().strip() + " " + units.get(articles.getText()) + " of "
                                        + BoardText.quoted(articles.getText()) + "  release " + Timeline.clock(start)
                                        + "  due " + Timeline.clock(time(due, timeline)) + "  weight " + RUSH_WEIGHT
                                        + " }",
                                frozenUntil(passed, start, timeline));
                    };
                })
                .ask();
    }

    private static @Nullable String frozenUntil(Button passed, ZonedDateTime start, Timeline timeline) {
        return passed.getSelection() && start.isAfter(timeline.start()) ? Timeline.clock(start) : null;
    }

    private static ZonedDateTime time(Text field, Timeline timeline) {
        try {
            TemporalAccessor read = DateTimeFormatter.ISO_DATE_TIME.parse(
                    field.getText().strip().replace(' ', 'T'));
            return ZonedDateTime.ofLocal(
                    LocalDateTime.from(read), timeline.zone(), read.query(TemporalQueries.offset()));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "A time is written like " + timeline.clock(0) + ", and not " + field.getText() + ".", e);
        }
    }

    private static Combo list(Composite area, String label, List<String> choices, String chosen) {
        new Label(area, SWT.NONE).setText(label);
        Combo list = new Combo(area, SWT.READ_ONLY);
        list.setItems(choices.toArray(String[]::new));
        list.select(Math.max(0, choices.indexOf(chosen)));
        GridDataFactory.fillDefaults().grab(true, false).applyTo(list);
        return list;
    }

    private static Text text(Composite area, String label, String initial) {
        new Label(area, SWT.NONE).setText(label);
        Text text = new Text(area, SWT.BORDER);
        text.setText(initial);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(text);
        return text;
    }

    private static Button check(Composite area, String label) {
        Button box = new Button(area, SWT.CHECK);
        box.setText(label);
        box.setSelection(true);
        GridDataFactory.fillDefaults().span(2, 1).applyTo(box);
        return box;
    }
}
