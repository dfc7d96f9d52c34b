package org.kilotakt.study.rolling;

import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.kilotakt.model.Job;
import org.kilotakt.model.Span;

/**
 * The jobs of one window: those that are begun or must end in it, and then the most urgent of the others, until as much
 * work is done as if each job were spread evenly from its release to its due time.
 */
record WindowJobs(ScheduleSoFar past, Span span, boolean lenient) {
    List<Job> jobs() {
        List<Job> all = past.plan.jobs();
        double behind = all.stream()
                .mapToDouble(job -> job.leastSlots() * elapsedShare(job))
                .sum();
        Set<Job> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Job job : all) {
            if (past.operationsDone(job) > 0 || job.allowed().to() <= span.to()) {
                chosen.add(job);
                behind -= job.leastSlots();
            }
        }
        for (Job job : lenient
                ? List.<Job>of()
                : all.stream().sorted(Comparator.comparingDouble(this::target)).toList()) {
            boolean fits = Math.max(span.from(), job.allowed().from()) + job.leastSlots() <= span.to();
            if (fits && (behind > 0 || target(job) <= span.to()) && chosen.add(job)) {
                behind -= job.leastSlots();
            }
        }
        return all.stream()
                .filter(job -> chosen.contains(job)
                        && past.operationsDone(job) < job.operations().size())
                .map(this::rest)
                .toList();
    }

    private Job rest(Job job) {
        int done = past.operationsDone(job);
        int ready = done == 0
                ? job.allowed().from()
                : past.slotsOf(job, done - 1).orElseThrow().to()
                        + job.operations().get(done).leastWait();
        List<Job.Operation> operations = IntStream.range(done, job.operations().size())
                .mapToObj(index -> {
                    Job.Operation operation = job.operations().get(index);
                    return index == done
                            ? operation.with(Job.Operation::leastWait, 0).with(Job.Operation::mostWait, null)
                            : operation;
                })
                .toList();
        double passed = span.from() * past.plan.slotHours();
        Double due = job.due();
        int from = Math.max(0, Math.min(span.length(), ready - span.from()));
        return job.with(Job::operations, operations)
                .with(Job::done, job.done() + done)
                .with(Job::release, Math.max(0, job.release() - passed))
                .with(Job::due, due == null ? null : Math.max(0, due - passed))
                .with(
                        Job::allowed,
                        new Span(
                                from,
                                Math.max(from, Math.min(span.to(), job.allowed().to()) - span.from())));
    }

    /** The slot by which it should end. */
    private double target(Job job) {
        Double due = job.due();
        return due == null ? job.allowed().to() : Math.min(job.allowed().to(), due / past.plan.slotHours());
    }

    private double elapsedShare(Job job) {
        return Math.max(
                0,
                Math.min(
                        1,
                        (span.to() - job.allowed().from())
                                / Math.max(1, target(job) - job.allowed().from())));
    }
}
