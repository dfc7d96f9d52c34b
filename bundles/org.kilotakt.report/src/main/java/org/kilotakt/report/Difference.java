package org.kilotakt.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.MachineSchedule.Segment;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.TrueEnds;

/** Two schedules side by side. */
public final class Difference {
    private static final int MOST_LINES = 40;

    private final Side first;
    private final Side second;

    /** @param label what the tables call it */
    public record Side(String label, Result result, Run run) {
        private Optional<Solution> solution() {
            return Optional.ofNullable(run.solution());
        }
    }

    /** An amount with its unit. */
    private record Figure(double value, String unit, boolean known) {
        Figure(double value, String unit) {
            this(value, unit, true);
        }

        static boolean isWorthShowing(@Nullable Figure figure) {
            return figure != null && (figure.value != 0 || !figure.known);
        }
    }

    private Difference(Side first, Side second) {
        this.first = first;
        this.second = second;
    }

    public static String of(Side first, Side second) {
        Difference difference = new Difference(first, second);
        Map<String, TextTable> sections = new LinkedHashMap<>();
        sections.put("Runs", difference.runs());
        sections.put(
                "Objectives",
                difference.figures(run -> run.account().stream()
                        .flatMap(account -> account.objectives().entrySet().stream()
                                .map(each -> Map.entry(
                                        each.getKey(), new Figure(each.getValue(), account.unitOf(each.getKey())))))));
        sections.put("Bill", difference.figures(run -> run.account().stream().flatMap(Difference::billOf)));
        sections.put(
                "Measures",
                difference.figures(run -> run.account().stream()
                        .flatMap(account -> account.measures().entrySet().stream()
                                .map(each -> Map.entry(
                                        each.getKey().key(),
                                        new Figure(
                                                each.getValue(),
                                                account.unitOf(each.getKey()),
                                                account.known(each.getKey()) != null))))));
        sections.put(
                "Made",
                difference.figures(run -> Stream.ofNullable(run.solution())
                        .flatMap(solution -> solution.assessment().outputs().stream())
                        .map(output -> Map.entry(output.product(), new Figure(output.made(), output.unit())))));
        first.solution()
                .ifPresent(one -> second.solution().ifPresent(other -> {
                    sections.put("Jobs that have moved", difference.jobs(one, other));
                    sections.put("Machines", machines(one, other));
                }));
        InputSheets.of(first.result())
                .ifPresent(one ->
                        InputSheets.of(second.result()).ifPresent(other -> sections.put("Inputs", inputs(one, other))));
        return Summary.render(first.label() + " beside " + second.label(), List.of(), sections);
    }

    private static Stream<Map.Entry<String, Figure>> billOf(Account account) {
        return Stream.concat(
                account.bill().stream()
                        .map(item -> Map.entry(Bill.label(item), new Figure(item.amount(), account.money()))),
                Bill.incurred(account.bill()).stream()
                        .map(line -> Map.entry(
                                line.label(), new Figure(Objects.requireNonNull(line.amount()), account.money()))));
    }

    private TextTable runs() {
        TextTable table = new TextTable()
                .header("", first.label(), second.label())
                .row("solved", Summary.title(first.result()), Summary.title(second.result()))
                .row("run", first.run().name(), second.run().name())
                .row("status", first.run().status().key(), second.run().status().key());
        Map<String, Sheet.Cell> before = RunSheets.decisions(List.of(first.run()));
        Map<String, Sheet.Cell> after = RunSheets.decisions(List.of(second.run()));
        namesIn(before, after)
                .forEach(name -> table.row(
                        name,
                        before.getOrDefault(name, Sheet.Cell.EMPTY).text(),
                        after.getOrDefault(name, Sheet.Cell.EMPTY).text()));
        return table;
    }

    /** Of many figures, only those that differ. */
    private TextTable figures(Function<Run, Stream<Map.Entry<String, Figure>>> listing) {
        Function<Side, Map<String, Figure>> named = side -> listing.apply(side.run())
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        Map.Entry::getValue,
                        (one, other) -> new Figure(one.value() + other.value(), one.unit()),
                        LinkedHashMap::new));
        Map<String, Figure> before = named.apply(first);
        Map<String, Figure> after = named.apply(second);
        TextTable table = new TextTable().header("", first.label(), second.label(), "change", "");
        List<String> names = namesIn(before, after);
        for (String name : names) {
            Figure one = before.get(name);
            Figure other = after.get(name);
            if (one == null || other == null || !one.unit().equals(other.unit()) || !one.known() || !other.known()) {
                if (Figure.isWorthShowing(one) || Figure.isWorthShowing(other)) {
                    table.row(name, text(one), text(other));
                }
            } else if (one.value() != 0 || other.value() != 0) {
                double change = other.value() - one.value();
                boolean same = Tolerance.same(one.value(), other.value());
                if (same && names.size() > TextTable.MOST_ROWS) {
                    continue;
                }
                table.row(
                        name,
                        text(one),
                        text(other),
                        same ? "" : (change > 0 ? "+" : "") + Words.quantity(change, one.unit()),
                        same || one.value() <= 0
                                ? ""
                                : (change > 0 ? "+" : "") + Words.percent(change / one.value(), 2));
            }
        }
        return table.shortened();
    }

    private TextTable jobs(Solution one, Solution other) {
        Function<Solution, Map<String, String>> times = solution -> {
            Timeline timeline = solution.backdrop().timeline();
            ToDoubleFunction<Assessment.Completion> ends = TrueEnds.ofJobs(solution.assessment());
            return solution.assessment().jobs().stream()
                    .collect(Collectors.toMap(
                            Assessment.Completion::job,
                            job -> timeline.clock(job.slots().from()) + " to "
                                    + Timeline.clock(timeline.timeAt(ends.applyAsDouble(job))),
                            (earlier, later) -> earlier,
                            LinkedHashMap::new));
        };
        Map<String, String> before = times.apply(one);
        Map<String, String> after = times.apply(other);
        TextTable table = new TextTable().header("", first.label(), second.label());
        namesIn(before, after).stream()
                .filter(job -> !Objects.equals(before.get(job), after.get(job)))
                .forEach(job -> table.row(job, before.getOrDefault(job, "-"), after.getOrDefault(job, "-")));
        return table.shortened();
    }

    /** Of many machines, only those that differ. */
    private static TextTable machines(Solution one, Solution other) {
        Timeline timeline = one.backdrop().timeline();
        if (!timeline.equals(other.backdrop().timeline())) {
            return new TextTable().row("The two have different slots, so their machines are not compared.");
        }
        TextTable table = new TextTable().header("", "differs for", "first at");
        List<String> names = namesIn(one.schedule().machines(), other.schedule().machines());
        for (String name : names) {
            MachineSchedule before = one.schedule().machines().get(name);
            MachineSchedule after = other.schedule().machines().get(name);
            if (before == null || after == null) {
                table.row(name, "", before == null ? "is new" : "is gone");
                continue;
            }
            List<Span> spans = differingSlots(before, after);
            if (!spans.isEmpty() || names.size() <= TextTable.MOST_ROWS) {
                table.row(
                        name,
                        Words.quantity(spans.stream().mapToInt(Span::length).sum() * timeline.slotHours(), "h"),
                        spans.isEmpty()
                                ? ""
                                : Words.time(timeline.startOf(spans.get(0).from())));
            }
        }
        return table.shortened();
    }

    private static List<Span> differingSlots(MachineSchedule one, MachineSchedule other) {
        List<Span> spans = new ArrayList<>();
        for (int from = 0, to; from < one.activities().size(); from = to) {
            Segment before = one.segmentAt(from);
            Segment after = other.segmentAt(from);
            to = Math.min(before.to(), after.to());
            if (!before.activity().equals(after.activity())) {
                spans.add(new Span(from, to));
            }
        }
        return spans;
    }

    /** Lines that only one side's texts have, as diff marks them, and the data that differ. */
    private static TextTable inputs(Inputs one, Inputs other) {
        Function<Inputs, List<String>> lines = inputs -> inputs.texts().values().stream()
                .flatMap(String::lines)
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        List<String> removed = new ArrayList<>(lines.apply(one));
        List<String> added = lines.apply(other).stream()
                .filter(line -> !removed.remove(line))
                .toList();
        return TextTable.ofLines(Stream.of(
                        marked("- ", removed),
                        marked("+ ", added),
                        differing(one.series(), other.series()).map(name -> "series " + name + " differs"),
                        differing(one.tables(), other.tables()).map(name -> "table " + name + " differs"),
                        Stream.of("the solver's settings differ")
                                .filter(any -> !one.settings().equals(other.settings())))
                .flatMap(each -> each)
                .toList());
    }

    private static Stream<String> marked(String mark, List<String> lines) {
        return Stream.concat(
                        lines.stream().limit(MOST_LINES),
                        Stream.of("and " + (lines.size() - MOST_LINES) + " more lines")
                                .filter(any -> lines.size() > MOST_LINES))
                .map(line -> mark + line);
    }

    private static Stream<String> differing(Map<String, ?> one, Map<String, ?> other) {
        return namesIn(one, other).stream().filter(name -> !Objects.equals(one.get(name), other.get(name)));
    }

    private static List<String> namesIn(Map<String, ?> one, Map<String, ?> other) {
        return Stream.concat(one.keySet().stream(), other.keySet().stream())
                .distinct()
                .toList();
    }

    private static String text(@Nullable Figure figure) {
        return figure == null
                ? "-"
                : Sheet.Cell.orUnknown(figure.known() ? figure.value() : null, figure.unit())
                        .text();
    }
}
