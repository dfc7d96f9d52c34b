package org.kilotakt.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes out of a plan what has been done before its horizon, and ties the rest to it. */
public final class WorkInProgress {
    private final Plan plan;
    private final Map<String, Progress> progress;
    private final Map<String, Machine> machines = new LinkedHashMap<>();

    /**
     * How far a job has come.
     *
     * @param done the number of its last operation that has ended
     * @param ends of those operations, by their numbers, as far as they are known
     * @param running its next operation, if that has begun
     */
    public record Progress(
            int done, Map<Integer, End> ends, @Nullable Running running, Location location) {}

    /** @param slot 0 or negative */
    public record End(String machine, int slot) {}

    /** @param slotsLeft of work on this way */
    public record Running(Job.Way way, double slotsLeft) {}

    private WorkInProgress(Plan plan, Map<String, Progress> progress) {
        this.plan = plan;
        this.progress = progress;
        plan.machines().forEach(machine -> machines.put(machine.name(), machine));
    }

    /** @param progress by the jobs' names */
    public static Plan takenFrom(Plan plan, Map<String, Progress> progress) {
        return progress.isEmpty() ? plan : new WorkInProgress(plan, progress).rest();
    }

    private Plan rest() {
        List<Job> jobs = plan.jobs().stream()
                .map(this::withLinksCut)
                .map(this::rest)
                .filter(job -> !job.operations().isEmpty())
                .collect(Collectors.toCollection(ArrayList::new));
        plan.sameOrders().forEach(rule -> keepLead(rule, jobs));
        return plan.with(Plan::jobs, List.copyOf(jobs)).with(Plan::machines, List.copyOf(machines.values()));
    }

    private Job withLinksCut(Job job) {
        Job cut = job;
        for (int step = 0; step < job.operations().size(); step++) {
            for (Job.Precedence rule : job.operations().get(step).follows()) {
                Progress earlier = progress.get(rule.job());
                if (earlier != null && earlier.done() >= rule.operation()) {
                    cut = cut.withOperation(
                            step,
                            operation -> after(
                                    earlier.ends().get(rule.operation()),
                                    rule,
                                    operation.with(
                                            Job.Operation::follows,
                                            operation.follows().stream()
                                                    .filter(other -> other != rule)
                                                    .toList())));
                }
            }
        }
        return cut;
    }

    /** What is left of a wait, or of a campaign, holds the operation like a pin. */
    private Job.Operation after(@Nullable End end, Job.Precedence rule, Job.Operation operation) {
        Integer most = rule.mostWait();
        if (end == null || rule.campaign() == null && most == null && end.slot() + rule.leastWait() <= 0) {
            return operation;
        }
        Job.Pin own = Objects.requireNonNullElse(operation.pin(), new Job.Pin(null, null, false, rule.location()));
        Span starts = Objects.requireNonNullElse(own.starts(), new Span(0, plan.slots()));
        int from = Math.max(starts.from(), end.slot() + rule.leastWait());
        int to = most == null ? starts.to() : Math.min(starts.to(), end.slot() + most + 1);
        boolean sameMachine = rule.campaign() != null
                && operation.ways().stream().anyMatch(way -> way.machine().equals(end.machine()));
        // A longest wait that is over cannot be kept any more.
        return operation.with(
                Job.Operation::pin,
                own.with(Job.Pin::starts, new Span(from, to > from ? to : Math.max(from, plan.slots())))
                        .with(Job.Pin::machine, sameMachine ? end.machine() : own.machine()));
    }

    private Job rest(Job job) {
        Progress own = progress.get(job.name());
        if (own == null || own.done() <= job.done() && own.running() == null) {
            return job;
        }
        int ended = Math.min(job.operations().size(), own.done() - job.done());
        Job rest = job.with(
                        Job::operations,
                        job.operations().subList(ended, job.operations().size()))
                .with(Job::done, job.done() + ended)
                .with(Job::allowed, new Span(0, job.allowed().to()))
                .with(Job::dropCost, null);
        return rest.operations().isEmpty()
                ? rest
                : rest.withOperation(0, next -> {
                    Job.Operation free = next.with(Job.Operation::leastWait, 0).with(Job.Operation::mostWait, null);
                    Running running = own.running();
                    return running != null
                            ? goingOn(free, running, own.location())
                            : after(
                                    own.ends().get(own.done()),
                                    new Job.Precedence(
                                            job.name(),
                                            own.done(),
                                            next.leastWait(),
                                            next.mostWait(),
                                            null,
                                            next.location()),
                                    free);
                });
    }

    private Job.Operation goingOn(Job.Operation operation, Running running, Location location) {
        Job.Way way = running.way();
        Machine machine = requireNonNull(machines.get(way.machine()));
        Optional<Failure> failure = plan.failures().stream()
                .filter(each -> each.isOf(machine) && each.during().contains(0))
                .findFirst();
        Job.Operation begun = operation.with(Job.Operation::follows, List.of());
        if (failure.filter(Failure::restarts).isPresent()) {
            return begun.with(Job.Operation::pin, null);
        }
        Window workable = way.workable();
        int start = workable == null ? 0 : workable.nextInside(0);
        machines.put(machine.name(), atWork(machine, operation, failure.isEmpty() && start == 0 ? way.state() : null));
        return begun.with(
                        Job.Operation::ways,
                        List.of(way.rest(
                                machine.loads() ? Math.ceil(running.slotsLeft() - 1e-9) : running.slotsLeft())))
                .with(
                        Job.Operation::pin,
                        new Job.Pin(way.machine(), failure.isPresent() ? null : Span.only(start), true, location));
    }

    /** @param working null if the operation is interrupted */
    private static Machine atWork(Machine machine, Job.Operation operation, @Nullable String working) {
        Changeover changeover = machine.changeover();
        Machine setUp = changeover == null || operation.product() == null
                ? machine
                : machine.with(Machine::changeover, changeover.with(Changeover::opening, operation.product()));
        return working == null
                        || machine.initial().state().equals(working)
                        || machine.initial().leastSlots() == 0 && machine.restsAfter(machine.state(working))
                ? setUp
                : setUp.with(Machine::initial, new Machine.Initial(working, 0, null));
    }

    /** Jobs that have passed some of these machines stay ahead on the others. */
    private void keepLead(SameOrder rule, List<Job> jobs) {
        Map<String, Integer> passed = new HashMap<>();
        plan.jobs().stream()
                .filter(job -> progress.containsKey(job.name()))
                .forEach(job -> passed.put(job.name(), passedBy(job, rule)));
        ToIntFunction<Job> lead = job -> passed.getOrDefault(job.name(), 0);
        ToIntFunction<Job> ended = job -> Optional.ofNullable(progress.get(job.name()))
                .map(own -> own.ends().get(own.done()))
                .map(End::slot)
                .orElse(0);
        List<Integer> places = IntStream.range(0, jobs.size())
                .boxed()
                .sorted(Comparator.comparingInt((Integer place) -> -lead.applyAsInt(jobs.get(place)))
                        .thenComparingInt(place -> ended.applyAsInt(jobs.get(place))))
                .toList();
        for (String machine : rule.machines()) {
            Job.Precedence ahead = null;
            for (int place : places) {
                Job job = jobs.get(place);
                int step = SameOrder.stepOf(job, machine);
                Job.Precedence link = ahead;
                if (step >= 0 && link != null && !job.operations().get(step).isUnderWay()) {
                    jobs.set(
                            place,
                            job.withOperation(
                                    step,
                                    operation -> operation.with(
                                            Job.Operation::follows, Joined.append(operation.follows(), link))));
                }
                if (step >= 0 && lead.applyAsInt(job) > 0) {
                    ahead = new Job.Precedence(job.name(), job.task(step).operation(), 0, null, null, rule.location());
                }
            }
        }
    }

    /** How far ahead the job is: 2 for each of the rule's machines that it has left, and 1 for the one that it is on. */
    private int passedBy(Job job, SameOrder rule) {
        Progress own = requireNonNull(progress.get(job.name()));
        return rule.machines().stream()
                .mapToInt(machine -> SameOrder.stepOf(job, machine))
                .filter(step -> step >= 0)
                .map(step -> job.done() + step < own.done()
                        ? 2
                        : job.done() + step == own.done() && own.running() != null ? 1 : 0)
                .sum();
    }
}
