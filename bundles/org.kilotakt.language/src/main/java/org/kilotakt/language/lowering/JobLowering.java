package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.language.clauses.Clause;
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
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Job;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;

/** Jobs, with their times and the waits between their operations. */
final class JobLowering {
    private static final double SECONDS_AN_HOUR = 3600;
    private static final int MOST_COPIES = 1000;

    private final VariantSelection selection;
    private final Quantities quantities;
    private final Clock clock;
    private final WayLowering ways;

    JobLowering(
            VariantSelection selection,
            Quantities quantities,
            Map<MachineDecl, MachineLowering> machines,
            ResourceLowering supplies) {
        ways = new WayLowering(quantities, machines, supplies);
        this.selection = selection;
        this.quantities = quantities;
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
            quantities.error(DiagnosticCode.TOO_COMPLEX, copies, "a job has at most " + MOST_COPIES + " copies");
        }
        return IntStream.rangeClosed(
                        1, count <= MOST_COPIES && clock.workload().admits(100L * count, copies) ? count : 0)
                .mapToObj(number -> {
                    String name = job.name() + " " + number;
                    if (taken.contains(name)) {
                        quantities.error(
                                DiagnosticCode.DUPLICATE_NAME,
                                copies,
                                "a copy would be named '" + name + "', like another job");
                    }
                    return job.with(Job::name, name);
                });
    }

    private Job job(JobDecl job) {
        List<Property> body = job.getProperties();
        Optional<Expression> release = Clauses.one(body, Release.class).map(Release::getTime);
        long end = clock.secondsTo(clock.timeline().end().toInstant());
        long from = release.flatMap(quantities::secondsTo)
                .map(seconds -> Math.max(0, Math.min(end, seconds)))
                .orElse(0L);
        Optional<Expression> deadline = Clauses.one(body, Deadline.class).map(Deadline::getTime);
        long until = deadline.flatMap(quantities::secondsUntil)
                .map(seconds -> Math.max(0, Math.min(end, seconds)))
                .orElse(end);
        OperationTimes times = new OperationTimes(quantities);
        List<Job.Operation> operations = operations(body, times);
        int first = release.map(time -> clock.slots(from, RoundingMode.UP, Place.of(time)))
                .orElse(0);
        int last = deadline.filter(any -> !operations.isEmpty())
                .map(time -> times.slotsUntil(until, operations.get(operations.size() - 1), Place.of(time)))
                .orElse(clock.timeline().slots());
        if (Tolerance.exceeds(times.leastSeconds(), until - from) && clock.isReal()) {
            quantities.warning(
                    DiagnosticCode.IMPOSSIBLE_DEMAND,
                    Place.nameOf(job),
                    job.getName() + " takes at least " + Numbers.significant(times.leastSeconds() / SECONDS_AN_HOUR, 6)
                            + " h, but has only " + Numbers.significant(Math.max(0, until - from) / SECONDS_AN_HOUR, 6)
                            + " h to run in");
        }
        return new Job(
                job.getName(),
                operations,
                Clauses.one(body, Clause.WEIGHT)
                        .map(weight -> quantities.number(weight.getValue()))
                        .orElse(1.0),
                release.flatMap(quantities::secondsTo).map(JobLowering::hours).orElse(0.0),
                Clauses.one(body, Due.class)
                        .flatMap(due -> quantities.secondsUntil(due.getTime()))
                        .map(JobLowering::hours)
                        .orElse(null),
                new Span(first, Math.max(first, last)),
                Place.nameOf(job).location());
    }

    private static double hours(long seconds) {
        return seconds / SECONDS_AN_HOUR;
    }

    /** A wait holds between the operations that it stands between. */
    private List<Job.Operation> operations(List<Property> body, OperationTimes times) {
        List<Job.Operation> operations = new ArrayList<>();
        List<Wait> waits = new ArrayList<>();
        for (Property clause : body) {
            if (clause instanceof Wait wait) {
                waits.add(wait);
            } else if (clause instanceof OperationClause || clause instanceof OrderClause) {
                operations.add(times.after(
                        operations.isEmpty() ? null : operations.get(operations.size() - 1),
                        waits,
                        clause instanceof OrderClause order ? ways.of(order) : ways.of((OperationClause) clause)));
                waits.clear();
            }
        }
        return operations;
    }
}
