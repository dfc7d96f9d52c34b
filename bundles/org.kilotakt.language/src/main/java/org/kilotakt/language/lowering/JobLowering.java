package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNullElse;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.language.plan.Copies;
import org.kilotakt.language.plan.Deadline;
import org.kilotakt.language.plan.Due;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Release;
import org.kilotakt.language.plan.Wait;
import org.kilotakt.language.plan.Weight;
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

/** Jobs, with their times and the waits between their operations. */
final class JobLowering {
    private static final double SECONDS_AN_HOUR = 3600;
    private static final int MOST_COPIES = 1000;

    private final Selection selection;
    private final Quantities quantities;
    private final Diagnostics diagnostics;
    private final Clock clock;
    private final WayLowering ways;

    JobLowering(
            Selection selection, Quantities quantities, Map<MachineDecl, MachineLowering> machines, Supplies supplies) {
        ways = new WayLowering(quantities, machines, supplies);
        this.selection = selection;
        this.quantities = quantities;
        diagnostics = quantities.diagnostics();
        clock = quantities.clock();
    }

    List<Job> jobs() {
        Set<String> names =
                selection.all(JobDecl.class).stream().map(JobDecl::getName).collect(Collectors.toSet());
        return selection.all(JobDecl.class).stream()
                .flatMap(job -> copies(job, job(job), names))
                .toList();
    }

    /** They are told apart by a number after the name. */
    private Stream<Job> copies(JobDecl declared, Job job, Set<String> taken) {
        Copies copies = Clauses.one(declared.getProperties(), Copies.class).orElse(null);
        if (copies == null) {
            return Stream.of(job);
        }
        int count = quantities.count(copies.getCount());
        if (count > MOST_COPIES) {
            diagnostics.error(Code.TOO_COMPLEX, Place.of(copies), "a job has at most " + MOST_COPIES + " copies");
        }
        return IntStream.rangeClosed(
                        1, count <= MOST_COPIES && clock.workload().admits(100L * count, copies) ? count : 0)
                .mapToObj(number -> {
                    String name = job.name() + " " + number;
                    if (taken.contains(name)) {
                        diagnostics.error(
                                Code.DUPLICATE_NAME,
                                Place.of(copies),
                                "a copy would be named '" + name + "', like another job");
                    }
                    return new Job(
                            name,
                            job.operations(),
                            job.weight(),
                            job.release(),
                            job.due(),
                            job.allowed(),
                            job.location());
                });
    }

    private Job job(JobDecl job) {
        List<Property> body = job.getProperties();
        int slots = clock.timeline().slots();
        Optional<Expression> release = Clauses.one(body, Release.class).map(Release::getTime);
        int first = release.flatMap(time -> slot(time, RoundingMode.UP)).orElse(0);
        int last = Clauses.one(body, Deadline.class)
                .flatMap(deadline -> slot(deadline.getTime(), RoundingMode.DOWN))
                .orElse(slots);
        List<Job.Operation> operations = operations(body);
        long needed = operations.stream()
                .mapToLong(operation -> (long) operation.leastWait()
                        + operation.ways().stream()
                                .mapToInt(Job.Way::slots)
                                .min()
                                .orElse(0))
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

    /** A wait holds between the operations that it stands between. */
    private List<Job.Operation> operations(List<Property> body) {
        List<Job.Operation> operations = new ArrayList<>();
        List<Wait> waits = new ArrayList<>();
        for (Property clause : body) {
            if (clause instanceof Wait wait) {
                waits.add(wait);
            } else if (clause instanceof OperationClause || clause instanceof OrderClause) {
                operations.add(after(
                        operations.isEmpty() ? List.of() : waits,
                        clause instanceof OrderClause order ? ways.of(order) : ways.of((OperationClause) clause)));
                waits.clear();
            }
        }
        return operations;
    }

    private Job.Operation after(List<Wait> waits, Job.Operation operation) {
        int least = 0;
        Integer most = null;
        for (Wait wait : waits) {
            int slots = clock.slots(
                    quantities.secondsOrNone(wait.getDuration()).orElse(0L),
                    wait.isAtLeast() ? RoundingMode.UP : RoundingMode.DOWN,
                    Place.of(wait.getDuration()));
            if (wait.isAtLeast()) {
                least = Math.max(least, slots);
            } else {
                most = Math.min(slots, requireNonNullElse(most, slots));
            }
            if (most != null && most < least && clock.isReal()) {
                diagnostics.error(
                        Code.OUT_OF_RANGE,
                        Place.of(wait),
                        "in whole slots, the longest wait is shorter than the shortest");
            }
        }
        return new Job.Operation(operation.ways(), operation.order(), least, most, operation.location());
    }
}
