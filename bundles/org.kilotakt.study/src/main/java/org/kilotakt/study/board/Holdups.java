package org.kilotakt.study.board;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Holdup;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Placement;
import org.kilotakt.model.result.Solution;

/** Follows an order back through its route and its parts, and tells for each slot that an operation waited what was in its way. */
final class Holdups {
    private final Plan plan;
    private final Solution solution;
    private final Set<Activity.Task> pinned;
    private final Map<String, List<Placement>> routes;
    private final Map<String, Job> jobs;

    Holdups(Plan plan, Solution solution, Set<Activity.Task> pinned) {
        this.plan = plan;
        this.solution = solution;
        this.pinned = pinned;
        routes = Placement.byJob(solution.schedule());
        jobs = plan.jobs().stream().collect(Collectors.toMap(Job::name, job -> job));
    }

    /** @param leastWait the slots that must pass after it */
    private record Before(Placement placement, int leastWait) {
        int ready() {
            return placement.slots().to() + leastWait;
        }
    }

    List<Holdup.Link> chainOf(Job order) {
        Deque<Holdup.Link> chain = new ArrayDeque<>();
        Set<Placement> seen = new HashSet<>();
        Placement at = placementOf(
                        order.name(), order.done() + order.operations().size())
                .orElse(null);
        while (at != null && seen.add(at)) {
            Job job = requireNonNull(jobs.get(at.job()));
            Job.Operation operation = job.operation(at.operation()).orElseThrow();
            Before last = Stream.concat(
                            placementOf(job.name(), at.operation() - 1)
                                    .map(before -> new Before(before, operation.leastWait()))
                                    .stream(),
                            operation.follows().stream()
                                    .flatMap(rule -> placementOf(rule.job(), rule.operation())
                                            .map(before -> new Before(before, rule.leastWait()))
                                            .stream()))
                    .filter(before -> before.ready() >= job.allowed().from())
                    .max(Comparator.comparingInt(Before::ready))
                    .orElse(null);
            int ready = last == null
                    ? job.allowed().from()
                    : last.placement().slots().to();
            chain.addFirst(new Holdup.Link(at, ready, waitsOf(job, at, ready, last == null ? ready : last.ready())));
            at = last == null ? null : last.placement();
        }
        return List.copyOf(chain);
    }

    private Optional<Placement> placementOf(String job, int operation) {
        return routes.getOrDefault(job, List.of()).stream()
                .filter(each -> each.operation() == operation && jobs.containsKey(job))
                .findFirst();
    }

    private List<Holdup.Wait> waitsOf(Job job, Placement placement, int from, int allowed) {
        Machine machine = plan.machines().stream()
                .filter(each -> each.name().equals(placement.machine()))
                .findFirst()
                .orElseThrow();
        MachineSchedule own = requireNonNull(solution.schedule().machines().get(machine.name()));
        Activity running = own.activities().get(placement.slots().from());
        Job.Way way = job.operation(placement.operation())
                .orElseThrow()
                .way(machine.name(), running.state(), running.speed());
        boolean isPinned = pinned.contains(job.task(placement.operation() - job.done() - 1));
        Map<Holdup.Cause, Integer> slots = new EnumMap<>(Holdup.Cause.class);
        Map<Holdup.Cause, Set<String>> names = new EnumMap<>(Holdup.Cause.class);
        for (int slot = from; way != null && slot < placement.slots().from(); slot++) {
            Map.Entry<Holdup.Cause, List<String>> obstacle = slot < allowed
                    ? Map.entry(Holdup.Cause.LEAST_WAIT, List.of())
                    : obstacleIn(slot, machine, own.activities().get(slot), way)
                            .orElse(Map.entry(isPinned ? Holdup.Cause.PIN : Holdup.Cause.NONE, List.of()));
            slots.merge(obstacle.getKey(), 1, Integer::sum);
            names.computeIfAbsent(obstacle.getKey(), any -> new LinkedHashSet<>())
                    .addAll(obstacle.getValue());
        }
        return slots.entrySet().stream()
                .map(each -> new Holdup.Wait(
                        each.getKey(),
                        each.getValue() * plan.slotHours(),
                        List.copyOf(names.getOrDefault(each.getKey(), Set.of()))))
                .sorted(Comparator.comparingDouble(wait -> -wait.hours()))
                .toList();
    }

    private Optional<Map.Entry<Holdup.Cause, List<String>>> obstacleIn(
            int slot, Machine machine, Activity activity, Job.Way way) {
        Machine.State state = machine.state(way.state());
        Window workable = way.workable();
        if (!plan.allows(machine, state, slot) || workable != null && !workable.contains(slot)) {
            return Optional.of(Map.entry(Holdup.Cause.CLOSURE, List.of()));
        }
        if (activity.stocked() != null || activity.tasks().size() >= (machine.loads() ? 1 : machine.places())) {
            return Optional.of(Map.entry(
                    Holdup.Cause.MACHINE,
                    Stream.concat(
                                    Stream.ofNullable(activity.stocked()),
                                    activity.tasks().stream().map(Activity.Task::job))
                            .toList()));
        }
        if (activity.setup() != null) {
            return Optional.of(Map.entry(Holdup.Cause.SETUP, List.of()));
        }
        List<String> resources = solution.assessment().resources().stream()
                .filter(usage -> {
                    double need = state.needs().getOrDefault(usage.resource(), 0.0)
                            + way.needs().getOrDefault(usage.resource(), 0.0);
                    return need > 0
                            && Tolerance.exceeds(
                                    usage.used().at(slot) + need,
                                    usage.capacity().at(slot));
                })
                .map(Assessment.Usage::resource)
                .toList();
        if (!resources.isEmpty() || !machine.mayStartIn(slot)) {
            return Optional.of(
                    Map.entry(Holdup.Cause.RESOURCE, resources.isEmpty() ? List.of("someone to load it") : resources));
        }
        List<String> materials = solution.assessment().outputs().stream()
                .filter(stock -> Optional.ofNullable(way.uses().get(stock.product()))
                        .filter(rate -> Tolerance.exceeds(
                                rate.at(slot) * way.length() * plan.slotHours(),
                                stock.stock().at(slot)))
                        .isPresent())
                .map(Assessment.Output::product)
                .toList();
        return materials.isEmpty() ? Optional.empty() : Optional.of(Map.entry(Holdup.Cause.MATERIAL, materials));
    }
}
