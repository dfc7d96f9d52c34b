package org.kilotakt.study.replanning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.EarliestEnd;
import org.kilotakt.model.Failure;
import org.kilotakt.model.Job;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Measurement;
import org.kilotakt.model.Places;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Records;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Handover;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.PlanNames;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Spell;
import org.kilotakt.study.optimize.Referee;
import org.kilotakt.study.rolling.ScheduleSoFar;
import org.kilotakt.study.rolling.WindowPlan;

/**
 * Plans on after a past that the plan itself would not allow: a failure, a measured stock or a broken rule. Only the rest of the horizon is
 * solved, from where the past has left the plant, and the two are then joined and priced as a whole.
 */
public final class Resumption {
    private final Plan whole;
    private final Anchor anchor;
    private final Span rest;
    private final ScheduleSoFar past;
    private final CarryOver carried;

    private Resumption(Plan whole, Anchor anchor) {
        this.whole = whole;
        this.anchor = anchor;
        rest = new Span(anchor.frozen(), whole.slots());
        past = ScheduleSoFar.of(whole, FailedWork.without(whole, anchor.earlier(), anchor.frozen()), anchor.frozen());
        carried = new CarryOver(window(), handover(), anchor.location());
    }

    /** Empty if the anchor alone can hold the past. */
    public static Optional<Resumption> of(Plan anchored) {
        Anchor anchor = anchored.anchor();
        Plan whole = anchored.with(Plan::anchor, null);
        if (anchor == null || anchor.frozen() == 0 || anchor.frozen() == whole.slots()) {
            return Optional.empty();
        }
        int now = anchor.frozen();
        boolean needed =
                whole.failures().stream().anyMatch(failure -> failure.during().nextInside(0) <= now)
                        || whole.measurements().stream().anyMatch(each -> each.slot() > 0)
                        || !Audit.brokenBefore(now, whole, anchor.earlier()).isEmpty()
                        || isBehind(whole, anchor);
        return needed ? Optional.of(new Resumption(whole, anchor)) : Optional.empty();
    }

    /** Whether a deadline or a pin has passed, and the work for it has not. */
    private static boolean isBehind(Plan plan, Anchor anchor) {
        Map<Activity.Task, Integer> starts = new HashMap<>();
        Map<Activity.Task, Integer> ends = new HashMap<>();
        anchor.earlier()
                .machines()
                .values()
                .forEach(own -> own.segments()
                        .forEach(segment -> segment.activity().tasks().forEach(task -> {
                            starts.merge(task, segment.from(), Math::min);
                            ends.merge(task, segment.to(), Math::max);
                        })));
        return plan.jobs().stream()
                .anyMatch(job -> IntStream.range(0, job.operations().size())
                        .anyMatch(step -> job.allowed().to() <= anchor.frozen()
                                        && ends.getOrDefault(job.task(step), Integer.MAX_VALUE) > anchor.frozen()
                                        && job.dropCost() == null
                                || Optional.ofNullable(job.operations()
                                                        .get(step)
                                                        .pin())
                                                .map(Job.Pin::starts)
                                                .filter(pinned -> pinned.to() <= anchor.frozen())
                                                .isPresent()
                                        && starts.getOrDefault(job.task(step), Integer.MAX_VALUE) >= anchor.frozen()));
    }

    /** The plan for the time from now on, tied to what the earlier schedule has for it. A deadline that can no longer be met is given up. */
    public Plan rest() {
        Plan plan = carried.plan();
        Schedule earlier = anchor.earlier();
        Map<String, MachineSchedule> machines = new LinkedHashMap<>(earlier.machines());
        machines.replaceAll((name, own) -> new MachineSchedule(
                plan.machines().stream()
                        .filter(machine -> machine.name().equals(name))
                        .flatMap(machine -> Stream.ofNullable(machine.changeover()))
                        .map(Changeover::opening)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null),
                own.activities().subList(rest.from(), rest.to())));
        Map<String, Profile> dispatch = new LinkedHashMap<>(earlier.dispatch());
        dispatch.replaceAll((name, output) -> output.within(rest));
        Map<String, Schedule.RenewableUse> renewables = new LinkedHashMap<>(earlier.renewables());
        renewables.replaceAll((name, use) -> new Schedule.RenewableUse(
                use.soldSeparately().subList(rest.from(), rest.to()).stream().toList(),
                use.curtailed().stream().map(each -> each.within(rest)).toList()));
        return plan.with(
                        Plan::jobs,
                        plan.jobs().stream()
                                .map(job -> canEndInTime(job, plan)
                                        ? job
                                        : job.with(
                                                Job::allowed,
                                                new Span(job.allowed().from(), rest.length())))
                                .toList())
                .with(
                        Plan::anchor,
                        anchor.with(
                                        Anchor::earlier,
                                        new Schedule(
                                                machines,
                                                dispatch,
                                                renewables,
                                                earlier.deciding(values -> values.within(rest))
                                                        .decisions()))
                                .with(Anchor::frozen, 0)
                                .with(Anchor::known, anchor.known() - rest.from()));
    }

    /** As a plan writes a time. */
    public String now() {
        return whole.timeline().clock(rest.from());
    }

    /** With all machines to itself. */
    private static boolean canEndInTime(Job job, Plan plan) {
        return job.allowed().to() == plan.slots()
                || job.dropCost() != null
                || EarliestEnd.of(job, plan) <= job.allowed().to();
    }

    /** The same, but what is under way or waiting need not go on at once. Empty if nothing has to. */
    public Optional<Plan> loosened() {
        Plan strict = rest();
        Set<Location> written = whole.operations()
                .flatMap(operation -> Stream.ofNullable(operation.pin()))
                .filter(pin -> !pin.isUnderWay())
                .map(Job.Pin::location)
                .collect(Collectors.toSet());
        Predicate<Job.Pin> isCarried = pin -> pin.starts() != null && !written.contains(pin.location());
        return strict.operations()
                        .flatMap(operation -> Stream.ofNullable(operation.pin()))
                        .noneMatch(isCarried)
                ? Optional.empty()
                : Optional.of(Records.replace(
                        strict,
                        Job.Pin.class,
                        pin -> isCarried.test(pin)
                                ? pin.with(
                                        Job.Pin::starts,
                                        new Span(requireNonNull(pin.starts()).from(), rest.length()))
                                : pin));
    }

    /** The past with a schedule for the rest, as the audit prices it. Its violations are those of the past, and what they lead to. */
    public Solution joined(Solution solved, Set<String> unplanned) {
        Schedule schedule = past.plus(solved.schedule(), rest.length()).schedule();
        Map<String, MachineSchedule> machines = new LinkedHashMap<>(schedule.machines());
        machines.replaceAll((name, own) -> {
            List<Activity> activities = new ArrayList<>(own.activities());
            List<Activity> planned =
                    requireNonNull(past.schedule().machines().get(name)).activities();
            IntStream.range(rest.from(), rest.from() + carried.slotsBusy(name))
                    .forEach(slot -> activities.set(
                            slot,
                            planned.get(
                                    planned.get(slot).setup() == null
                                                    && planned.get(slot).stocked() == null
                                            ? rest.from() - 1
                                            : slot)));
            return new MachineSchedule(
                    own.openingSetup() != null
                            ? own.openingSetup()
                            : requireNonNull(solved.schedule().machines().get(name))
                                    .openingSetup(),
                    activities);
        });
        Plan priced = whole.with(
                Plan::jobs,
                whole.jobs().stream()
                        .map(job -> unplanned.contains(job.name()) ? job.with(Job::dropCost, 0.0) : job)
                        .toList());
        Solution joined = new Referee(priced).price(schedule.with(Schedule::machines, machines));
        Map<Measure, Double> measures = Measure.inOrder(joined.assessment().measures());
        measures.put(Measure.MOVED_WORK, solved.assessment().measure(Measure.MOVED_WORK));
        return new Solution(
                joined.schedule(),
                joined.assessment().with(Assessment::measures, measures),
                joined.objectives(),
                joined.backdrop());
    }

    /** Stocks, charge, peaks and allowances are those of a window. Its jobs are whole, and its machines as the plan declares them. */
    private Plan window() {
        Plan window = new WindowPlan(past, whole.slots(), false)
                .planWith(whole.jobs().stream().map(this::shifted).toList());
        Revision revision = new Revision(window.with(
                        Plan::places,
                        new Places(
                                whole.places().clauses().entrySet().stream()
                                        .filter(each -> each.getKey().clause() != Places.Clause.PROGRESS)
                                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
                                whole.places().omissions(),
                                whole.places().groups()))
                .with(Plan::studies, whole.studies())
                .with(
                        Plan::measurements,
                        whole.measurements().stream()
                                .filter(each -> each.slot() == rest.from())
                                .map(each -> each.with(Measurement::slot, 0))
                                .toList()));
        revision.products()
                .replaceAll(product -> product.with(
                                Product::storage, product.storage().with(Product.Storage::overdue, 0.0))
                        .openingWith(product.storage().opening(), rest.length()));
        for (Machine machine : whole.machines()) {
            String state = whole.failures().stream()
                    .filter(failure -> failure.isOf(machine) && failure.during().contains(rest.from()))
                    .flatMap(any -> machine.closureIn(rest.from()).stream())
                    .map(Machine.Closure::state)
                    .findFirst()
                    .orElse(hasLeftItsState(machine) ? machine.initial().state() : null);
            if (state != null) {
                revision.machine(
                        machine.name(), cut -> cut.with(Machine::initial, new Machine.Initial(state, 0, null)));
            }
        }
        return revision.plan();
    }

    private boolean hasLeftItsState(Machine machine) {
        MachineSchedule.Segment first = requireNonNull(
                        past.schedule().machines().get(machine.name()))
                .segments()
                .get(0);
        return first.to() < rest.from()
                || !first.activity().equals(Activity.in(machine.initial().state()));
    }

    /** Sums count only the time from now on, but the greatest lateness needs all of it. */
    private Job shifted(Job job) {
        double passed = rest.from() * whole.slotHours();
        Double due = job.due();
        int from = Math.max(0, job.allowed().from() - rest.from());
        return Records.replace(
                        job,
                        Job.Pin.class,
                        pin -> pin.with(
                                        Job.Pin::starts,
                                        pin.starts() == null
                                                ? null
                                                : requireNonNull(pin.starts())
                                                        .seenFrom(rest)
                                                        .orElse(null))
                                .with(Job.Pin::isUnderWay, false))
                .with(Job::release, Math.max(0, job.release() - passed))
                .with(
                        Job::due,
                        due == null
                                ? null
                                : whole.names(Measure.MAX_LATENESS) ? due - passed : Math.max(0, due - passed))
                .with(Job::allowed, new Span(from, Math.max(from, job.allowed().to() - rest.from())));
    }

    private Handover handover() {
        long step = whole.timeline().step().toSeconds();
        List<Spell> spells = Spell.allOf(past.schedule(), whole.timeline(), rest.from() * step);
        Map<String, Machine> machines =
                whole.machines().stream().collect(Collectors.toMap(Machine::name, machine -> machine));
        Map<String, Job> jobs = new PlanNames(whole).jobs();
        Function<Spell, Optional<Failure>> failure =
                spell -> whole.failureAfter(requireNonNull(machines.get(spell.machine())), (int)
                                (rest.from() + Math.min(0, spell.to()) / step))
                        .filter(each -> each.during().nextInside(0) <= rest.from());
        Predicate<Spell> mayGoOn = spell -> failure.apply(spell).isPresent()
                || IntStream.range((int) (rest.from() + spell.to() / step), rest.from())
                        .allMatch(slot -> requireNonNull(machines.get(spell.machine()))
                                .closureIn(slot)
                                .isPresent());
        return new Handover(
                SpellSummary.machines(spells, Map.of()).stream()
                        .filter(end -> hasLeftItsState(requireNonNull(machines.get(end.machine()))))
                        .map(end -> withUnfinishedChangeover(end, requireNonNull(machines.get(end.machine()))))
                        .toList(),
                SpellSummary.jobs(withoutSpoiltWork(spells, jobs, failure), mayGoOn),
                Map.of(),
                Map.of(),
                List.of(),
                List.of());
    }

    /** The audit says what is left of it, since it is the audit that replays the rest. */
    private Handover.MachineEnd withUnfinishedChangeover(Handover.MachineEnd end, Machine machine) {
        boolean failsNow = whole.failureOf(machine, rest.from()).isPresent();
        Handover.MachineEnd stopped =
                failsNow ? new Handover.MachineEnd(machine.name(), null, 0, end.setup(), null, 0) : end;
        MachineSchedule own = requireNonNull(past.schedule().machines().get(machine.name()));
        return Audit.unfinishedBefore(rest.from(), whole, machine, own)
                .map(left -> stopped.with(Handover.MachineEnd::hoursToChangeOver, left.hoursLeft()))
                .orElse(stopped);
    }

    /** An operation that a failure has cut short loses what was still planned for it, and if it restarts, also what was done. */
    private List<Spell> withoutSpoiltWork(
            List<Spell> spells, Map<String, Job> jobs, Function<Spell, Optional<Failure>> failure) {
        Map<Activity.Task, List<Spell>> kept = new LinkedHashMap<>();
        spells.stream()
                .filter(spell -> spell.from() < 0)
                .sorted(Comparator.comparingLong(Spell::from))
                .forEach(spell -> spell.activity().tasks().forEach(task -> {
                    Optional<Failure> cause = failure.apply(spell);
                    List<Spell> own = kept.computeIfAbsent(task, key -> new ArrayList<>());
                    own.add(new Spell(
                            spell.machine(),
                            spell.from(),
                            cause.isPresent() ? Math.min(0, spell.to()) : spell.to(),
                            Activity.running(spell.activity().state(), List.of(task))
                                    .at(spell.activity().slowerSpeed())));
                    double needed = Optional.ofNullable(jobs.get(task.job()))
                            .flatMap(job -> job.operation(task.operation()))
                            .map(operation -> operation.way(
                                    spell.machine(),
                                    spell.activity().state(),
                                    spell.activity().speed()))
                            .map(way -> way.slots() * whole.slotHours())
                            .orElse(0.0);
                    if (cause.filter(Failure::restarts).isPresent()
                            && Tolerance.exceeds(
                                    needed,
                                    own.stream().mapToDouble(Spell::hoursBefore).sum())) {
                        own.clear();
                    }
                }));
        return kept.values().stream().flatMap(List::stream).toList();
    }
}
