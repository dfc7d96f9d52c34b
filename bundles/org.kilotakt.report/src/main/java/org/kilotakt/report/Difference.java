package org.kilotakt.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Job;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.MachineSchedule.Segment;
import org.kilotakt.model.result.PlainText;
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
    private record Amount(double value, String unit, boolean known) {
        Amount(double value, String unit) {
            this(value, unit, true);
        }

        static boolean isWorthShowing(@Nullable Amount amount) {
            return amount != null && (amount.value != 0 || !amount.known);
        }
    }

    private Difference(Side first, Side second) {
        this.first = first;
        this.second = second;
    }

    public static String of(Side first, Side second) {
        return Summary.render(first.label() + " beside " + second.label(), List.of(), tables(first, second));
    }

    /** Some may have no rows. */
    public static List<ReportTable> tables(Side first, Side second) {
        Difference difference = new Difference(first, second);
        List<TableBuilder> sections = new ArrayList<>();
        sections.add(difference.runs());
        sections.add(difference.figures(
                "Objectives",
                run -> run.account().stream()
                        .flatMap(account -> account.objectives().entrySet().stream()
                                .map(each -> Map.entry(
                                        each.getKey(), new Amount(each.getValue(), account.unitOf(each.getKey())))))));
        sections.add(difference.figures("Bill", run -> run.account().stream().flatMap(Difference::billOf)));
        sections.add(difference.figures(
                "Measures",
                run -> run.account().stream()
                        .flatMap(account -> account.measures().entrySet().stream()
                                .filter(each -> RunTables.isTelling(each.getKey(), account))
                                .map(each -> Map.entry(
                                        each.getKey().key(),
                                        new Amount(
                                                each.getValue(),
                                                account.unitOf(each.getKey()),
                                                account.known(each.getKey()) != null))))));
        sections.add(difference.figures(
                "Made",
                run -> Stream.ofNullable(run.solution())
                        .flatMap(solution -> solution.assessment().outputs().stream())
                        .map(output -> Map.entry(output.product(), new Amount(output.made(), output.unit())))));
        first.solution()
                .ifPresent(one -> second.solution().ifPresent(other -> {
                    sections.add(difference.lateness(one, other));
                    sections.add(difference.jobs(one, other));
                    sections.add(machines(one, other));
                }));
        first.result()
                .inputs()
                .ifPresent(one -> second.result().inputs().ifPresent(other -> sections.add(inputs(one, other))));
        return sections.stream().map(TableBuilder::build).toList();
    }

    private static Stream<Map.Entry<String, Amount>> billOf(Account account) {
        return Stream.concat(
                account.bill().stream()
                        .map(item -> Map.entry(Bill.label(item), new Amount(item.amount(), account.money()))),
                Bill.incurred(account.bill()).stream()
                        .map(line -> Map.entry(
                                line.label(), new Amount(Objects.requireNonNull(line.amount()), account.money()))));
    }

    private TableBuilder runs() {
        TableBuilder table = new TableBuilder("Runs", "", first.label(), second.label());
        BiConsumer<String, Function<Side, Cell>> row =
                (name, cell) -> table.row(name, cell.apply(first), cell.apply(second));
        row.accept("solved", side -> Cell.of(Summary.title(side.result())));
        row.accept("run", side -> Cell.of(side.run().name()));
        row.accept("status", side -> Cell.of(side.run().status().key()));
        Function<Side, Map<String, Cell>> decisions = side -> RunTables.decisions(List.of(side.run()));
        namesIn(decisions.apply(first), decisions.apply(second))
                .forEach(name -> row.accept(name, side -> decisions.apply(side).getOrDefault(name, Cell.EMPTY)));
        return table;
    }

    /** Of many figures, only those that differ. */
    private TableBuilder figures(String title, Function<Run, Stream<Map.Entry<String, Amount>>> listing) {
        Function<Side, Map<String, Amount>> named = side -> listing.apply(side.run())
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        Map.Entry::getValue,
                        (one, other) -> new Amount(one.value() + other.value(), one.unit()),
                        LinkedHashMap::new));
        Map<String, Amount> before = named.apply(first);
        Map<String, Amount> after = named.apply(second);
        TableBuilder table = new TableBuilder(title, "", first.label(), second.label(), "change", "");
        List<String> names = namesIn(before, after);
        for (String name : names) {
            Amount one = before.get(name);
            Amount other = after.get(name);
            if (one == null || other == null || !one.unit().equals(other.unit()) || !one.known() || !other.known()) {
                if (Amount.isWorthShowing(one) || Amount.isWorthShowing(other)) {
                    table.row(name, cellOf(one), cellOf(other));
                }
            } else if (one.value() != 0 || other.value() != 0) {
                double change = other.value() - one.value();
                boolean same = Tolerance.same(one.value(), other.value());
                if (same && names.size() > TableBuilder.MOST_ROWS) {
                    continue;
                }
                table.row(
                        name,
                        cellOf(one),
                        cellOf(other),
                        same ? Cell.EMPTY : Cell.of(change, one.unit()).signed(),
                        same || one.value() <= 0
                                ? Cell.EMPTY
                                : Cell.percent(change / one.value()).signed());
            }
        }
        return table.shortened();
    }

    /** Those that have become late come first. */
    private TableBuilder lateness(Solution one, Solution other) {
        Map<String, Double> before = one.assessment().jobs().stream()
                .collect(Collectors.toMap(Assessment.Completion::job, Assessment.Completion::hoursLate, Double::max));
        ToDoubleFunction<Assessment.Completion> was = job -> before.getOrDefault(job.job(), 0.0);
        TableBuilder table = new TableBuilder("Jobs whose lateness has changed", "", first.label(), second.label(), "");
        other.assessment().jobs().stream()
                .filter(job -> Math.abs(job.hoursLate() - was.applyAsDouble(job)) > Job.IN_TIME)
                .sorted(Comparator.comparing((Assessment.Completion job) -> was.applyAsDouble(job) > Job.IN_TIME)
                        .thenComparingDouble(job -> was.applyAsDouble(job) - job.hoursLate()))
                .forEach(job -> table.row(
                        job.job(),
                        Cell.of(was.applyAsDouble(job), "h"),
                        Cell.of(job.hoursLate(), "h"),
                        Cell.of(
                                was.applyAsDouble(job) <= Job.IN_TIME
                                        ? "now late"
                                        : job.isLate() ? "" : "now in time")));
        return table.shortened();
    }

    private TableBuilder jobs(Solution one, Solution other) {
        Function<Solution, Map<String, Cell>> times = solution -> {
            Timeline timeline = solution.backdrop().timeline();
            ToDoubleFunction<Assessment.Completion> ends = TrueEnds.ofJobs(solution.assessment());
            return solution.assessment().jobs().stream()
                    .collect(Collectors.toMap(
                            Assessment.Completion::job,
                            job -> Cell.of(timeline.clock(job.slots().from()) + " to "
                                    + Timeline.clock(timeline.timeAt(ends.applyAsDouble(job)))),
                            (earlier, later) -> earlier,
                            LinkedHashMap::new));
        };
        Map<String, Cell> before = times.apply(one);
        Map<String, Cell> after = times.apply(other);
        TableBuilder table = new TableBuilder("Jobs that have moved", "", first.label(), second.label());
        namesIn(before, after).stream()
                .filter(job -> !Objects.equals(before.get(job), after.get(job)))
                .forEach(
                        job -> table.row(job, before.getOrDefault(job, Cell.DASH), after.getOrDefault(job, Cell.DASH)));
        return table.shortened();
    }

    /** Of many machines, only those that differ. */
    private static TableBuilder machines(Solution one, Solution other) {
        Timeline timeline = one.backdrop().timeline();
        if (!timeline.equals(other.backdrop().timeline())) {
            return new TableBuilder("Machines")
                    .row("The two have different slots, so their machines are not compared.");
        }
        TableBuilder table = new TableBuilder("Machines", "", "differs for", "first at");
        List<String> names = namesIn(one.schedule().machines(), other.schedule().machines());
        for (String name : names) {
            MachineSchedule before = one.schedule().machines().get(name);
            MachineSchedule after = other.schedule().machines().get(name);
            if (before == null || after == null) {
                table.row(name, Cell.EMPTY, Cell.of(before == null ? "is new" : "is gone"));
                continue;
            }
            List<Span> spans = differingSlots(before, after);
            if (!spans.isEmpty() || names.size() <= TableBuilder.MOST_ROWS) {
                table.row(
                        name,
                        Cell.of(spans.stream().mapToInt(Span::length).sum() * timeline.slotHours(), "h"),
                        Cell.of(
                                spans.isEmpty()
                                        ? ""
                                        : PlainText.time(
                                                timeline.startOf(spans.get(0).from()))));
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
    private static TableBuilder inputs(Inputs one, Inputs other) {
        Function<Inputs, List<String>> lines = inputs -> inputs.texts().values().stream()
                .flatMap(String::lines)
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        List<String> removed = new ArrayList<>(lines.apply(one));
        List<String> added = lines.apply(other).stream()
                .filter(line -> !removed.remove(line))
                .toList();
        return TableBuilder.ofLines(
                "Inputs",
                Stream.of(
                                marked("- ", removed),
                                marked("+ ", added),
                                differing(one.series(), other.series(), Difference::isSame)
                                        .map(name -> "series " + name + " differs"),
                                differing(one.tables(), other.tables(), List::equals)
                                        .map(name -> "table " + name + " differs"),
                                Stream.of("they do not go on from the same earlier schedule")
                                        .filter(any -> !Objects.equals(
                                                one.settings().replanning(),
                                                other.settings().replanning())),
                                Stream.of("the solver's settings differ")
                                        .filter(any -> !one.settings()
                                                .with(
                                                        Inputs.Settings::replanning,
                                                        other.settings().replanning())
                                                .equals(other.settings())))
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

    private static <T> Stream<String> differing(Map<String, T> one, Map<String, T> other, BiPredicate<T, T> same) {
        return namesIn(one, other).stream()
                .filter(name -> !one.containsKey(name)
                        || !other.containsKey(name)
                        || !same.test(one.get(name), other.get(name)));
    }

    /** A saved result has its series in rounded numbers. */
    private static boolean isSame(Inputs.Series one, Inputs.Series other) {
        return one.unit().equals(other.unit())
                && one.values().slots() == other.values().slots()
                && IntStream.range(0, one.values().slots())
                        .allMatch(slot -> Tolerance.same(
                                one.values().at(slot), other.values().at(slot)));
    }

    private static List<String> namesIn(Map<String, ?> one, Map<String, ?> other) {
        return Stream.concat(one.keySet().stream(), other.keySet().stream())
                .distinct()
                .toList();
    }

    private static Cell cellOf(@Nullable Amount amount) {
        return amount == null ? Cell.DASH : Cell.orUnknown(amount.known() ? amount.value() : null, amount.unit());
    }
}
