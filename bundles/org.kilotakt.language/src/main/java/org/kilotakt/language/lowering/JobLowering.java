package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Deadline;
import org.kilotakt.language.plan.Due;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Power;
import org.kilotakt.language.plan.Produces;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Release;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.plan.WayClause;
import org.kilotakt.language.plan.Weight;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.validation.Clauses;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.Dimension;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Range;
import org.kilotakt.model.Job;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Span;

/** Jobs, with each way to run their operations spelt out. */
final class JobLowering {
    private static final double SECONDS_AN_HOUR = 3600;

    private final Selection selection;
    private final Quantities quantities;
    private final Diagnostics diagnostics;
    private final Clock clock;

    JobLowering(Selection selection, Quantities quantities) {
        this.selection = selection;
        this.quantities = quantities;
        diagnostics = quantities.diagnostics();
        clock = quantities.clock();
    }

    List<Job> jobs() {
        return selection.all(JobDecl.class).stream().map(this::job).toList();
    }

    private Job job(JobDecl job) {
        List<Property> body = job.getProperties();
        int slots = clock.timeline().slots();
        Optional<Expression> release = Clauses.one(body, Release.class).map(Release::getTime);
        int first = release.flatMap(time -> slot(time, RoundingMode.UP)).orElse(0);
        int last = Clauses.one(body, Deadline.class)
                .flatMap(deadline -> slot(deadline.getTime(), RoundingMode.DOWN))
                .orElse(slots);
        List<Job.Operation> operations = Clauses.all(body, OperationClause.class).stream()
                .map(this::operation)
                .toList();
        long needed = operations.stream()
                .mapToLong(operation ->
                        operation.ways().stream().mapToInt(Job.Way::slots).min().orElse(0))
                .sum();
        if (needed > last - first && clock.isReal()) {
            double hours = clock.timeline().slotHours();
            diagnostics.warning(
                    Code.IMPOSSIBLE_DEMAND,
                    Place.nameOf(job),
                    job.getName() + " takes at least " + Numbers.significant(needed * hours, 6) + " h, but has only "
                            + Numbers.significant(Math.max(0, last - first) * hours, 6) + " h to run in");
        }
        return new Job(
                job.getName(),
                operations,
                Clauses.one(body, Weight.class)
                        .map(weight -> quantities.number(weight.getValue(), Dimension.NONE, Range.NOT_NEGATIVE))
                        .orElse(1.0),
                release.flatMap(this::hours).orElse(0.0),
                Clauses.one(body, Due.class)
                        .flatMap(due -> hours(due.getTime()))
                        .orElse(null),
                new Span(first, Math.max(first, last)),
                Place.nameOf(job).location());
    }

    private Optional<Double> hours(Expression moment) {
        return quantities.secondsTo(moment).map(seconds -> seconds / SECONDS_AN_HOUR);
    }

    private Optional<Integer> slot(Expression moment, RoundingMode rounding) {
        long end = clock.secondsTo(clock.timeline().end().toInstant());
        return quantities
                .secondsTo(moment)
                .map(seconds -> clock.slots(Math.max(0, Math.min(end, seconds)), rounding, Place.of(moment)));
    }

    private Job.Operation operation(OperationClause operation) {
        List<Job.Way> ways = new ArrayList<>();
        Set<MachineDecl> named = new HashSet<>();
        for (WayClause way : operation.getWays()) {
            for (int i = 0; i < way.getMachines().size(); i++) {
                MachineDecl machine = way.getMachines().get(i);
                Place place = Place.of(way, PlanPackage.Literals.WAY_CLAUSE__MACHINES, i);
                if (!named.add(machine)) {
                    diagnostics.error(
                            Code.REPEATED, place, "'" + machine.getName() + "' is given twice for this operation");
                } else if (selection.keeps(machine)) {
                    ways.addAll(ways(way, machine, place));
                }
            }
        }
        if (named.stream().noneMatch(selection::keeps)) {
            diagnostics.error(Code.MISSING, Place.of(operation), "all machines for this operation are left out");
        }
        return new Job.Operation(ways, Place.of(operation).location());
    }

    private List<Job.Way> ways(WayClause way, MachineDecl machine, Place place) {
        long seconds = quantities
                .seconds(way.getDuration())
                .orElse(clock.timeline().step().toSeconds());
        int slots = clock.slots(seconds, RoundingMode.UP, Place.of(way.getDuration()));
        BiFunction<String, @Nullable Expression, Job.Way> in = (state, statePower) -> new Job.Way(
                machine.getName(),
                state,
                slots,
                quantities
                        .in(machine)
                        .operating()
                        .profile(
                                way.getPower() != null ? way.getPower() : statePower,
                                Dimension.POWER,
                                Range.NOT_NEGATIVE)
                        .times(Durations.filled(seconds, clock.timeline())));
        List<StateDecl> states = MachineBody.of(machine).states();
        if (states.isEmpty()) {
            return List.of(in.apply(MachineLowering.WORKING, null));
        }
        List<Job.Way> ways = states.stream()
                .filter(state -> Clauses.has(state.getProperties(), Produces.class))
                .map(state -> in.apply(state.getName(), Clauses.valueOf(state.getProperties(), Power.class)))
                .toList();
        if (ways.isEmpty()) {
            diagnostics.error(
                    Code.MISSING,
                    place,
                    machine.getName() + " runs operations, but none of its states produces",
                    "add 'produces' to a state");
        }
        return ways;
    }
}
