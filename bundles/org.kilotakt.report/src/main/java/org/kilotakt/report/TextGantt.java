package org.kilotakt.report;

import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.MachineSchedule.Segment;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Solution;

/** A schedule in characters: a row per machine, and below them how high load, price and the assets' output are. */
final class TextGantt {
    private static final int WIDEST = 120;
    private static final String WORK_SIGNS = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private static final String STATE_SIGNS = "abcdefghijklmnopqrstuvwxyz";
    private static final int DAY_LABEL = 6;

    private final Solution solution;
    private final Timeline timeline;
    private final List<Span> columns;
    private final Map<String, Character> work = new LinkedHashMap<>();
    private final Map<String, Character> states = new LinkedHashMap<>();

    TextGantt(Solution solution) {
        this.solution = solution;
        timeline = solution.backdrop().timeline();
        int width = (timeline.slots() + WIDEST - 1) / WIDEST;
        columns = Span.cut(
                timeline.slots(),
                IntStream.iterate(0, slot -> slot < timeline.slots(), slot -> slot + width)
                        .boxed()
                        .toList());
        Set<String> ordered = solution.schedule().machines().values().stream()
                .flatMap(machine -> machine.segments().stream())
                .map(Segment::activity)
                .filter(activity -> activity.job() != null)
                .map(Activity::product)
                .collect(Collectors.toSet());
        // An order is shown by its job, and its product gets a sign only if it is also made for stock.
        solution.assessment().outputs().stream()
                .filter(output -> !ordered.contains(output.product()) && output.made() > 0)
                .forEach(output -> work.put(output.product(), workSign()));
        solution.assessment().jobs().forEach(job -> work.putIfAbsent(job.job(), workSign()));
    }

    String heading() {
        double hours = columns.get(0).length() * timeline.slotHours();
        return "Schedule from " + PlainText.time(timeline.start()) + ", one character for "
                + (hours < 1 ? PlainText.number(60 * hours) + " min" : PlainText.number(hours) + " h");
    }

    List<String> lines() {
        EnergyFlows flows = solution.assessment().flows();
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", ruler())));
        addFirst(
                solution.schedule().machines().entrySet(),
                machine -> List.of(machine.getKey(), row(machine.getKey(), machine.getValue())),
                "machines",
                rows);
        flows.assets().forEach((name, output) -> rows.add(List.of(name, levels(output, 0))));
        solution.assessment().fuels().forEach((name, burnt) -> rows.add(List.of(name, levels(burnt, 0))));
        solution.assessment().resources().forEach(usage -> rows.add(List.of(usage.resource(), counts(usage.used()))));
        addFirst(
                solution.assessment().outputs().stream()
                        .filter(output -> output.floor() != null || output.ceiling() != null && output.ceiling() > 0)
                        .toList(),
                output -> List.of(output.product() + " stock", levels(output.stock(), 0)),
                "stocks",
                rows);
        rows.add(List.of("bought", levels(flows.bought(), 0)));
        Profile price = solution.backdrop().price();
        if (!price.isConstant()) {
            rows.add(List.of("price", levels(price, price.min())));
        }
        int width = rows.stream().mapToInt(row -> row.get(0).length()).max().orElse(0) + 2;
        List<String> lines = rows.stream()
                .map(row -> PlainText.safe(
                                row.get(0) + " ".repeat(width - row.get(0).length()) + row.get(1))
                        .stripTrailing())
                .collect(Collectors.toCollection(ArrayList::new));
        lines.add("");
        lines.addAll(legend());
        lines.add("Power, stock and price run from . (least) to 9 (most)"
                + (solution.assessment().resources().isEmpty() ? "" : "; resources are counted")
                + (flows.stored().isEmpty() ? "" : "; - is charging"));
        return lines;
    }

    private static <T> void addFirst(
            Collection<T> all, Function<T, List<String>> row, String kind, List<List<String>> rows) {
        all.stream().limit(TableBuilder.MOST_ROWS).map(row).forEach(rows::add);
        if (all.size() > TableBuilder.MOST_ROWS) {
            rows.add(List.of(
                    "", "and " + (all.size() - TableBuilder.MOST_ROWS) + " more, of " + all.size() + " " + kind));
        }
    }

    private char workSign() {
        return work.size() < WORK_SIGNS.length() ? WORK_SIGNS.charAt(work.size()) : '#';
    }

    /** In each column, the sign that has the most slots. */
    private String row(String machine, MachineSchedule schedule) {
        StringBuilder row = new StringBuilder();
        for (Span column : columns) {
            Map<Character, Integer> slots = new LinkedHashMap<>();
            for (int from = column.from(), to; from < column.to(); from = to) {
                Segment segment = schedule.segmentAt(from);
                to = Math.min(segment.to(), column.to());
                slots.merge(sign(segment.activity(), solution.rests(machine, from)), to - from, Integer::sum);
            }
            row.append(Collections.max(slots.entrySet(), Map.Entry.comparingByValue())
                    .getKey());
        }
        return row.toString();
    }

    /** States that draw nothing are dots; the others get a letter of their name. */
    private char sign(Activity activity, boolean rests) {
        String task = activity.portions().stream()
                .max(Comparator.comparingDouble(Activity.Portion::hours))
                .map(Activity.Portion::product)
                .orElse(activity.job() != null ? activity.job() : activity.product());
        if (task != null) {
            return work.computeIfAbsent(task, key -> workSign());
        }
        if (rests) {
            return states.computeIfAbsent(activity.state(), state -> '.');
        }
        return states.computeIfAbsent(activity.state(), this::freeSign);
    }

    private char freeSign(String state) {
        String choices = state.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "") + STATE_SIGNS;
        return (char) choices.chars()
                .filter(sign -> !states.containsValue((char) sign))
                .findFirst()
                .orElse('?');
    }

    private String levels(Profile profile, double zero) {
        double top = profile.max() - zero;
        return columns.stream()
                .map(column -> {
                    double value =
                            column.slots().mapToDouble(profile::at).average().orElseThrow() - zero;
                    return Math.abs(value) < 1e-6
                            ? "."
                            : value < 0 ? "-" : Long.toString(Math.max(1, Math.round(9 * value / top)));
                })
                .collect(Collectors.joining());
    }

    private String counts(Profile used) {
        return columns.stream()
                .map(column -> (long) Math.ceil(used.max(column) - 1e-6))
                .map(count -> count == 0 ? "." : count > 9 ? "+" : count.toString())
                .collect(Collectors.joining());
    }

    /** Days where there are several, else hours. */
    private String ruler() {
        boolean days = Duration.between(timeline.start(), timeline.end()).toHours() > 36;
        DateTimeFormatter format = DateTimeFormatter.ofPattern(
                !days ? "HH" : timeline.end().isAfter(timeline.start().plusDays(8)) ? "MM-dd" : "EEE", Locale.ENGLISH);
        StringBuilder ruler = new StringBuilder();
        String before = "";
        for (int column = 0; column < columns.size(); column++) {
            String label = format.format(timeline.startOf(columns.get(column).from()));
            if (!label.equals(before)
                    && (column == 0 || ruler.length() < column)
                    && (!days || column + DAY_LABEL / 2 <= columns.size())) {
                ruler.append(" ".repeat(column - ruler.length())).append('|').append(label);
            }
            before = label;
        }
        return ruler.toString();
    }

    private List<String> legend() {
        List<String> entries = Stream.concat(
                        work.entrySet().stream().filter(entry -> entry.getValue() != '#'), states.entrySet().stream())
                .map(entry -> entry.getValue() + " " + PlainText.safe(entry.getKey()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (work.containsValue('#')) {
            entries.add("# others");
        }
        List<String> lines = new ArrayList<>();
        for (String entry : entries) {
            int last = lines.size() - 1;
            if (last >= 0 && lines.get(last).length() + entry.length() < WIDEST) {
                lines.set(last, lines.get(last) + "   " + entry);
            } else {
                lines.add(entry);
            }
        }
        return lines;
    }
}
