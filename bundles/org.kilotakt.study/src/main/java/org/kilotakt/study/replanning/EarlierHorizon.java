package org.kilotakt.study.replanning;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Job;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Handover;
import org.kilotakt.model.result.PlanNames;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Spell;

/** What a schedule that begins before a plan's horizon hands over to it. */
final class EarlierHorizon {
    private static final double SECONDS_AN_HOUR = 3600;

    private final Plan plan;
    private final Solution solution;
    private final Timeline timeline;
    private final @Nullable Handover older;
    /** The seconds from its start to the plan's, and those of them that it covers. */
    private final long passed;

    private final long covered;

    private EarlierHorizon(Plan plan, Solution solution, @Nullable Handover older) {
        this.plan = plan;
        this.solution = solution;
        this.older = older;
        timeline = solution.backdrop().timeline();
        passed = Duration.between(timeline.start(), plan.timeline().start()).toSeconds();
        covered = Math.min(passed, timeline.slots() * timeline.step().toSeconds());
    }

    /** @param older what the solution's own horizon was handed */
    static Handover of(Plan plan, Solution solution, @Nullable Handover older) {
        return new EarlierHorizon(plan, solution, older).handover();
    }

    /** An operation that is listed up to the end of the lists may be unfinished, and is so if it is shorter than the plan says. */
    static Handover ofLists(Plan plan, List<Spell> spells) {
        long end = Math.min(
                0,
                spells.stream()
                        .filter(spell -> spell.activity().job() != null)
                        .mapToLong(Spell::to)
                        .max()
                        .orElse(0));
        Set<String> pausing = plan.ways()
                .filter(way -> way.workable() != null)
                .map(Job.Way::machine)
                .collect(Collectors.toSet());
        List<String> unknown = Stream.of(
                        plan.products().stream()
                                        .anyMatch(product -> plan.usedUp().contains(product.name())
                                                || plan.machines().stream()
                                                        .anyMatch(machine -> machine.products()
                                                                .contains(product.name())))
                                ? "Lists do not tell the stocks, so the plan's own hold."
                                : null,
                        plan.assets(Asset.Battery.class).isEmpty()
                                ? null
                                : "Lists do not tell the charge of batteries, so the plan's own holds.",
                        plan.tariff().peaks().charges().isEmpty()
                                        && plan.tariff().peaks().fees().isEmpty()
                                ? null
                                : "Lists do not tell the peak so far, so the plan's own holds.")
                .filter(Objects::nonNull)
                .toList();
        Set<String> jobs = new PlanNames(plan).jobs().keySet();
        return new Handover(
                SpellSummary.machines(spells, Map.of()),
                SpellSummary.jobs(
                                spells,
                                spell -> spell.to() == 0 || spell.to() == end && pausing.contains(spell.machine()))
                        .stream()
                        .filter(job -> jobs.contains(job.job()))
                        .toList(),
                Map.of(),
                Map.of(),
                List.of(),
                unknown);
    }

    private Handover handover() {
        Assessment assessment = solution.assessment();
        List<String> unknown = new ArrayList<>();
        Map<String, @Nullable String> openings = new HashMap<>();
        solution.schedule().machines().forEach((name, own) -> openings.put(name, own.openingSetup()));
        List<Spell> spells = Spell.allOf(solution.schedule(), timeline, covered);
        List<Handover.MachineEnd> machines = SpellSummary.machines(spells, openings).stream()
                .map(end -> withUnfinishedChangeover(end, spells))
                .toList();
        long step = timeline.step().toSeconds();
        int slot = (int) Math.max(0, covered / step - 1);
        Map<String, Double> stocks = new LinkedHashMap<>();
        Map<String, Double> charges = new LinkedHashMap<>();
        assessment
                .outputs()
                .forEach(output -> stocks.put(
                        output.product(), Numbers.asWritten(output.stock().at(slot))));
        stocks.keySet().retainAll(plan.products().stream().map(Product::name).collect(Collectors.toSet()));
        assessment
                .flows()
                .stored()
                .forEach((battery, level) -> charges.put(battery, Numbers.asWritten(level.at(slot))));
        if (covered < passed) {
            unknown.add("The earlier schedule ends at " + timeline.clock(timeline.slots())
                    + ", and nothing is known of the " + Numbers.significant((passed - covered) / SECONDS_AN_HOUR, 6)
                    + " h since.");
        }
        if (covered % step != 0 && !(stocks.isEmpty() && charges.isEmpty())) {
            unknown.add("Stocks and charge are those of " + timeline.clock(slot + 1)
                    + ", where a slot of the earlier schedule ends.");
        }
        plan.assets(Asset.Cogeneration.class).stream()
                .filter(unit -> Optional.ofNullable(
                                solution.schedule().dispatch().get(unit.name()))
                        .filter(output -> output.at(slot) != 0)
                        .isPresent())
                .forEach(unit -> unknown.add(unit.name()
                        + " is running, but counts as off: a start costs again, and its minimum run begins anew."));
        if (plan.states().anyMatch(state -> !state.quotas().isEmpty())
                || plan.requirements().stream().anyMatch(each -> !each.periods().isEmpty())) {
            unknown.add(
                    "Limits by the day or shift, on starts or in a 'require', count only from the horizon's start.");
        }
        return new Handover(machines, jobs(), stocks, charges, peaks(), unknown);
    }

    /** What a failure has left of a changeover is still to be done, unless the machine has taken it up since. */
    private Handover.MachineEnd withUnfinishedChangeover(Handover.MachineEnd end, List<Spell> spells) {
        if (Changeover.UNFINISHED.equals(end.setup()) && older != null) {
            return older.machines().stream()
                    .filter(earlier -> earlier.machine().equals(end.machine()))
                    .findFirst()
                    .map(earlier -> end.with(Handover.MachineEnd::setup, earlier.setup())
                            .with(Handover.MachineEnd::hoursToChangeOver, earlier.hoursToChangeOver()))
                    .orElse(end);
        }
        long lastChangeover = spells.stream()
                .filter(spell -> spell.machine().equals(end.machine()) && spell.from() < 0)
                .filter(spell -> spell.activity().setup() != null)
                .mapToLong(Spell::to)
                .max()
                .orElse(Long.MAX_VALUE);
        return solution.assessment().interruptions().stream()
                .filter(each -> each.machine().equals(end.machine())
                        && lastChangeover <= 0
                        && each.slot() * timeline.step().toSeconds() == covered + lastChangeover)
                .findFirst()
                .map(each -> end.with(Handover.MachineEnd::state, lastChangeover == 0 ? null : end.state())
                        .with(Handover.MachineEnd::hoursToChangeOver, each.hoursLeft()))
                .orElse(end);
    }

    /** What the result still has of an operation is what is left of it, since it may have begun before that horizon too. */
    private List<Handover.JobEnd> jobs() {
        Map<String, Handover.JobEnd> jobs = new LinkedHashMap<>();
        List<Spell> spells = Spell.allOf(solution.schedule(), timeline, passed);
        Map<String, Integer> firsts = new HashMap<>();
        spells.forEach(spell ->
                spell.activity().tasks().forEach(task -> firsts.merge(task.job(), task.operation(), Math::min)));
        firsts.forEach((job, first) -> jobs.put(job, new Handover.JobEnd(job, first - 1, List.of(), null)));
        for (Handover.JobEnd job : older == null ? List.<Handover.JobEnd>of() : older.jobs()) {
            jobs.put(
                    job.job(),
                    new Handover.JobEnd(
                            job.job(),
                            Math.max(job.done(), firsts.getOrDefault(job.job(), 1) - 1),
                            job.ends().stream()
                                    .map(end -> new Handover.OperationEnd(
                                            end.operation(), end.machine(), end.hoursAgo() + passed / SECONDS_AN_HOUR))
                                    .toList(),
                            null));
        }
        Map<Activity.Task, Double> spare = new HashMap<>();
        solution.assessment()
                .earlyEnds()
                .forEach(end -> Optional.ofNullable(end.task())
                        .ifPresent(task -> spare.put(
                                new Activity.Task(task.job(), task.operation(), null),
                                (1 - end.share()) * timeline.slotHours())));
        for (Handover.JobEnd job : SpellSummary.jobs(spells, any -> false)) {
            Handover.Running running = job.running();
            jobs.put(
                    job.job(),
                    running == null
                            ? job
                            : job.with(
                                    Handover.JobEnd::running,
                                    new Handover.Running(
                                            running.machine(),
                                            running.state(),
                                            running.speed(),
                                            null,
                                            running.hoursAhead()
                                                    - spare.getOrDefault(
                                                            new Activity.Task(job.job(), job.done() + 1, null), 0.0))));
        }
        return plan.jobs().stream()
                .map(job -> jobs.get(job.name()))
                .filter(job -> job != null && (job.done() > 0 || job.running() != null))
                .toList();
    }

    private List<Handover.Peak> peaks() {
        Tariff.Peaks peaks = plan.tariff().peaks();
        return Stream.concat(
                        peaks.charges().stream()
                                .flatMap(charge -> peakOf(charge.period(), charge.billed(), charge.during())),
                        peaks.fees().stream().flatMap(fee -> peakOf(fee.period(), fee.billed(), fee.during())))
                .distinct()
                .toList();
    }

    private Stream<Handover.Peak> peakOf(
            Tariff.@Nullable Period period, @Nullable String billed, @Nullable Window during) {
        if (period == null || billed == null || period.slots().from() > 0) {
            return Stream.empty();
        }
        LocalDate today = plan.timeline().start().toLocalDate();
        LocalDate first =
                switch (billed) {
                    case "day" -> today;
                    case "week" -> today.with(DayOfWeek.MONDAY);
                    case "month" -> today.withDayOfMonth(1);
                    default -> today.withDayOfYear(1);
                };
        long since = Duration.between(
                        timeline.start(), first.atStartOfDay(plan.timeline().zone()))
                .toSeconds();
        long step = timeline.step().toSeconds();
        String name = during == null ? null : during.name();
        Window window = solution.backdrop().peakWindows().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElse(null);
        long meter = Math.max(
                step,
                plan.timeline().step().toSeconds()
                        * plan.tariff().peaks().intervals().stream()
                                .mapToInt(Span::length)
                                .max()
                                .orElse(1));
        long offset = timeline.start().toLocalTime().toSecondOfDay();
        Profile bought = solution.assessment().flows().bought();
        Stream<Double> own =
                IntStream.range(0, name != null && window == null ? 0 : (int) ((covered + step - 1) / step))
                        .filter(slot -> slot * step >= since && (window == null || window.contains(slot)))
                        .boxed()
                        .collect(Collectors.groupingBy(
                                slot -> (offset + slot * step) / meter, Collectors.averagingDouble(bought::at)))
                        .values()
                        .stream();
        Stream<Double> before = Stream.ofNullable(older)
                .flatMap(each -> each.peaks().stream())
                .filter(peak -> peak.period().equals(period.name()) && Objects.equals(peak.during(), name))
                .map(Handover.Peak::power);
        return Stream.concat(own, before)
                .max(Double::compare)
                .map(power -> new Handover.Peak(period.name(), name, Numbers.asWritten(power)))
                .stream();
    }
}
