package org.kilotakt.report;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Shop;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.TrueEnds;

/** What each machine has to do on each day, for the people at it. */
public final class DaySheets {
    private DaySheets() {}

    /** Only for days with work. */
    public static List<ReportTable> of(Solution solution) {
        Map<String, Shop.Order> orders = Shop.ordersOf(solution.backdrop());
        Timeline timeline = solution.backdrop().timeline();
        List<ReportTable> sheets = new ArrayList<>();
        solution.schedule().machines().forEach((name, machine) -> {
            TrueEnds ends = new TrueEnds(solution, name);
            Map<LocalDate, TableBuilder> days = new TreeMap<>();
            for (MachineSchedule.Segment segment : machine.segments()) {
                Activity activity = segment.activity();
                BiConsumer<Activity.@Nullable Task, List<Cell>> add = (task, work) -> {
                    ZonedDateTime end = timeline.timeAt(ends.of(segment.to(), task));
                    for (ZonedDateTime from = timeline.startOf(segment.from()), to; from.isBefore(end); from = to) {
                        ZonedDateTime midnight = from.toLocalDate().plusDays(1).atStartOfDay(timeline.zone());
                        to = end.isBefore(midnight) ? end : midnight;
                        days.computeIfAbsent(
                                        from.toLocalDate(),
                                        day -> new TableBuilder(
                                                name + ", "
                                                        + day.format(DateTimeFormatter.ofPattern(
                                                                "EEEE d MMMM uuuu", Locale.ENGLISH)),
                                                "From",
                                                "To",
                                                "Order",
                                                "Operation",
                                                "Article",
                                                "Quantity",
                                                "Set-up",
                                                "Done"))
                                .row(
                                        clock(from),
                                        Stream.concat(
                                                Stream.of(Cell.of(to.equals(midnight) ? "24:00" : clock(to))),
                                                work.stream()));
                    }
                };
                activity.tasks()
                        .forEach(task -> add.accept(task, cells(task, Optional.ofNullable(orders.get(task.job())))));
                if (activity.setup() != null || activity.stocked() != null) {
                    add.accept(
                            null,
                            List.of(
                                    Cell.of(activity.setup() != null ? "changeover" : "for stock"),
                                    Cell.EMPTY,
                                    Cell.of(Objects.toString(activity.stocked(), "")),
                                    Cell.EMPTY,
                                    Cell.of(Objects.toString(activity.setup(), ""))));
                }
            }
            days.values().forEach(day -> sheets.add(day.build()));
        });
        return sheets;
    }

    private static List<Cell> cells(Activity.Task task, Optional<Shop.Order> order) {
        String article = order.map(Shop.Order::article).orElse("");
        return List.of(
                Cell.of(task.job()),
                Cell.number(task.operation()),
                Cell.of(article),
                order.map(each -> Cell.of(each.quantity(), each.unit())).orElse(Cell.EMPTY),
                Cell.of(task.product() == null || task.product().equals(article) ? "" : task.product()));
    }

    private static String clock(ZonedDateTime time) {
        return time.toLocalTime().truncatedTo(ChronoUnit.MINUTES).toString();
    }
}
