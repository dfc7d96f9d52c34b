package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Places;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Assessment;

/** Each operation runs once, whole and in its turn, within its waits, between its job's release and deadline. */
final class JobReplay {
    private final Plan plan;
    private final Ledger ledger;
    private final Violations violations;
    private final OperationRuns runs;
    private final StockReplay stocks;
    private final Map<String, Job> jobs;
    private double latest;

    JobReplay(
            Plan plan,
            Map<String, Job> jobs,
            OperationRuns runs,
            StockReplay stocks,
            Ledger ledger,
            Violations violations) {
        this.plan = plan;
        this.jobs = jobs;
        this.runs = runs;
        this.stocks = stocks;
        this.ledger = ledger;
        this.violations = violations;
    }

    /** Of the jobs that are not left out. */
    List<Assessment.Completion> replay() {
        List<Assessment.Completion> completions = new ArrayList<>();
        for (Job job : plan.jobs()) {
            if (mayBeLeftOut(job) && runs.isLeftOut(job)) {
                ledger.always()
                        .pay(
                                new Ledger.Line(Measure.DROPPED_COST, "Jobs left out", "×"),
                                Ledger.HORIZON,
                                1,
                                Objects.requireNonNullElse(job.dropCost(), 0.0));
            } else {
                completions.add(replay(job));
            }
        }
        ledger.always().add(Measure.MAX_LATENESS, Ledger.HORIZON, latest);
        return completions;
    }

    /** It is optional, or follows a job that is left out, which is checked in its own turn. */
    private boolean mayBeLeftOut(Job job) {
        return job.dropCost() != null
                || job.operations().stream()
                        .flatMap(operation -> operation.follows().stream())
                        .map(rule -> jobs.get(rule.job()))
                        .anyMatch(earlier -> earlier != null && runs.isLeftOut(earlier));
    }

    static String nameOf(Job job, int index) {
        return "operation " + job.task(index).operation() + " of " + job.name();
    }

    private Assessment.Completion replay(Job job) {
        int start = plan.slots();
        int ready = job.allowed().from();
        double end = ready;
        for (int index = 0; index < job.operations().size(); index++) {
            Job.Operation operation = job.operations().get(index);
            List<OperationRuns.Run> found = runs.of(job, index);
            String name = nameOf(job, index);
            if (found.isEmpty()) {
                violations.add("operation", null, name + " never runs", operation.location());
                continue;
            }
            OperationRuns.Run last = found.get(found.size() - 1);
            Span slots = new Span(found.get(0).from(), last.to());
            checkWhole(operation, found, name);
            checkStart(operation, found.get(0), name);
            Integer most = operation.mostWait();
            int wait = slots.from() - ready;
            if (index > 0 && wait >= 0 && (wait < operation.leastWait() || most != null && wait > most)) {
                violations.add(
                        "wait",
                        slots.from(),
                        name + " waits for " + Violations.slots(wait) + ", which is too "
                                + (wait < operation.leastWait() ? "short" : "long"),
                        operation.location());
            }
            if (wait < 0) {
                violations.add(
                        index == 0 ? "release" : "order",
                        slots.from(),
                        name + " starts before " + (index == 0 ? "its release" : "the one before it ends"),
                        operation.location());
            }
            start = Math.min(start, slots.from());
            ready = slots.to();
            Job.Way way = last.wayOf(operation);
            end = ready - (way == null ? 0 : way.spare());
            Optional.ofNullable(operation.output()).ifPresent(order -> stocks.finish(order, slots.to() - 1));
        }
        if (ready > job.allowed().to()) {
            violations.add("deadline", ready, job.name() + " ends after its deadline", job.location());
        }
        count(Measure.WEIGHTED_FLOW_TIME, job.weight(), job.release(), end);
        Double due = job.due();
        double late = due == null ? 0 : Math.max(0, end * ledger.slotHours() - due);
        if (due != null) {
            count(Measure.WEIGHTED_TARDINESS, job.weight(), due, end);
        }
        if (late > Job.IN_TIME) {
            ledger.always().add(Measure.LATE_JOBS, Math.max(0, ready - 1), 1);
        }
        latest = Math.max(latest, late);
        return new Assessment.Completion(job.name(), new Span(Math.min(start, ready), ready), late);
    }

    private void checkStart(Job.Operation operation, OperationRuns.Run first, String name) {
        Machine machine = first.machine();
        Job.Pin pin = operation.pin();
        Span starts = pin == null ? null : pin.starts();
        if (!machine.mayStartIn(first.from()) && !operation.isUnderWay()) {
            violations.add(
                    "attended",
                    first.from(),
                    name + " starts while nobody loads " + machine.name(),
                    plan.places().of(machine.location(), Places.Clause.ATTENDED));
        }
        if (pin != null && (!operation.mayRunOn(machine.name()) || starts != null && !starts.contains(first.from()))) {
            violations.add(
                    "pinned",
                    first.from(),
                    name
                            + (pin.isUnderWay()
                                    ? " does not go on where it is running"
                                    : " does not start where it is pinned"),
                    pin.location());
        }
    }

    /** On one machine in one state and at one speed, and without a break other than its pauses and failures. A wrong length is a fault of its own. */
    private void checkWhole(Job.Operation operation, List<OperationRuns.Run> found, String name) {
        OperationRuns.Run first = found.get(0);
        Job.Way way = first.wayOf(operation);
        Window workable = way == null ? null : way.workable();
        int end = first.from();
        int slots = 0;
        boolean failed = false;
        for (OperationRuns.Run run : found) {
            boolean follows =
                    (failed ? run.from() >= end : run.from() == (workable == null ? end : workable.nextInside(end)))
                            && (workable == null || run.to() <= workable.nextOutside(run.from()));
            if (!follows
                    || run.machine() != first.machine()
                    || run.state() != first.state()
                    || run.wayOf(operation) != way
                    || first.machine().loads()
                            && !Set.copyOf(run.activity().tasks())
                                    .equals(Set.copyOf(first.activity().tasks()))) {
                violations.add(
                        "operation",
                        run.from(),
                        name
                                + (follows && first.machine().loads()
                                        ? " does not start and end with its load"
                                        : " is interrupted or runs twice"),
                        operation.location());
                return;
            }
            end = run.to();
            slots += run.to() - run.from();
            failed = runs.failureAfter(run).isPresent();
        }
        int needed = way == null ? slots : first.machine().loads() ? checkLoad(first) : way.slots();
        if (needed != slots) {
            violations.add(
                    "operation",
                    first.from(),
                    name + " runs for " + Violations.slots(slots) + ", not " + needed,
                    operation.location());
        }
    }

    /** Returns how long the load lasts. */
    private int checkLoad(OperationRuns.Run run) {
        List<Job.Operation> operations = run.activity().tasks().stream()
                .flatMap(task ->
                        Optional.ofNullable(jobs.get(task.job()))
                                .flatMap(job -> job.operation(task.operation()))
                                .stream())
                .toList();
        List<Job.Way> ways =
                operations.stream().map(run::wayOf).filter(Objects::nonNull).toList();
        double size = ways.stream().mapToDouble(Job.Way::size).sum();
        Machine machine = run.machine();
        boolean mixed =
                operations.stream().map(Job.Operation::product).distinct().count() > 1;
        if (mixed || Tolerance.exceeds(size, 1)) {
            violations.addOnce(
                    "load",
                    run.from(),
                    machine.name()
                            + (mixed
                                    ? " has a load with different set-ups"
                                    : " has a load of " + Violations.number(100 * size) + " % of what it holds"),
                    machine.location());
        }
        return ways.stream().mapToInt(Job.Way::slots).max().orElse(0);
    }

    /** Books the time from {@code since}, in hours, to the job's end, in slots. Each part counts in the slot in which it passes. */
    private void count(Measure measure, double weight, double since, double end) {
        double hours = ledger.slotHours();
        ledger.always().add(measure, Ledger.HORIZON, weight * Math.max(0, -since));
        int first = (int) Math.max(0, since / hours);
        int last = (int) Math.ceil(end) - 1;
        if (first <= last) {
            ledger.always()
                    .add(
                            measure,
                            first,
                            weight * Math.max(0, Math.min(first + 1, end) * hours - Math.max(since, first * hours)));
        }
        if (first < last) {
            ledger.always().add(measure, last, weight * (end - last) * hours);
            ledger.always().add(measure, new Span(first + 1, last), weight * hours);
        }
    }
}
