package org.kilotakt.study.conflict;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Job;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Revision;

/** What a job, with its copies, is pinned to or must follow. */
record TieStatements(Plan plan, List<Job> copies) {
    Stream<Statement> all() {
        Job job = copies.get(0);
        return IntStream.range(0, job.operations().size()).boxed().flatMap(index -> {
            Job.Operation operation = job.operations().get(index);
            String name = "operation " + job.task(index).operation() + " of " + job.name();
            return Stream.concat(
                    Stream.ofNullable(operation.pin())
                            .map(pin -> new Statement(
                                    pin.isUnderWay() ? "that " + name + " goes on at once" : "the pin on " + name,
                                    pin.location(),
                                    revision -> change(
                                            revision,
                                            index,
                                            each -> each.with(
                                                    Job.Operation::pin,
                                                    pin.isUnderWay() ? pin.with(Job.Pin::starts, null) : null)),
                                    null)),
                    operation.follows().stream()
                            .map(rule -> new Statement(
                                    rule.campaign() == null
                                            ? "that " + job.name() + " comes after " + rule.job()
                                            : "that " + job.name() + " follows " + rule.job() + " in campaign "
                                                    + rule.campaign(),
                                    rule.location(),
                                    revision -> change(
                                            revision,
                                            index,
                                            each -> each.with(
                                                    Job.Operation::follows,
                                                    each.follows().stream()
                                                            .filter(other -> !other.equals(rule))
                                                            .toList())),
                                    null)));
        });
    }

    private void change(Revision revision, int index, UnaryOperator<Job.Operation> how) {
        Predicate<Job> among = WorkStatements.among(copies);
        revision.jobs().replaceAll(job -> among.test(job) ? job.withOperation(index, how) : job);
    }
}
