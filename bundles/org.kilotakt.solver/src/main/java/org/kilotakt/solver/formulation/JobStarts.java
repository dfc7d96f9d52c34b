package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.model.Job;
import org.kilotakt.model.Location;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Trace;

/** When and where operations start. Jobs that differ only in name share their variables, and are told apart afterwards. */
final class JobStarts {
    private final Site site;
    private final Map<String, MachineWork> machines;
    private final Map<List<Job>, List<List<Start>>> starts = new LinkedHashMap<>();

    private record Start(Job.Way way, int slot, Linear taken) {
        int end() {
            return slot + way.slots();
        }
    }

    JobStarts(Site site, Map<String, MachineWork> machines) {
        this.site = site;
        this.machines = machines;
        Function<Job, Object> likeness = job -> Arrays.asList(
                job.operations().stream().map(Job.Operation::ways).toList(),
                job.weight(),
                job.release(),
                job.due(),
                job.allowed());
        site.plan().jobs().stream()
                .collect(Collectors.groupingBy(likeness, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(this::plan);
    }

    /** The slots that an operation must lie in, given the least time of those before and after it. */
    static Span room(Job job, int index) {
        ToIntFunction<List<Job.Operation>> least = operations -> operations.stream()
                .mapToInt(operation ->
                        operation.ways().stream().mapToInt(Job.Way::slots).min().orElse(0))
                .sum();
        List<Job.Operation> all = job.operations();
        return new Span(
                job.allowed().from() + least.applyAsInt(all.subList(0, index)),
                job.allowed().to() - least.applyAsInt(all.subList(index + 1, all.size())));
    }

    /** The job that is ready first gets the earliest start of the next operation. */
    void read(double[] values, Map<String, List<Activity>> activities) {
        starts.forEach((alike, operations) -> {
            List<Job> queue = new ArrayList<>(alike);
            for (int index = 0; index < operations.size(); index++) {
                List<Start> taken = operations.get(index).stream()
                        .filter(start -> start.taken().isOn(values))
                        .sorted(Comparator.comparingInt(Start::slot))
                        .toList();
                Map<String, Integer> ends = new HashMap<>();
                for (int turn = 0; turn < taken.size(); turn++) {
                    Start start = taken.get(turn);
                    Collections.fill(
                            requireNonNull(activities.get(start.way().machine()))
                                    .subList(start.slot(), start.end()),
                            Activity.running(
                                    start.way().state(), queue.get(turn).name(), index + 1));
                    ends.put(queue.get(turn).name(), start.end());
                }
                queue.sort(Comparator.comparingInt(job -> ends.getOrDefault(job.name(), 0)));
            }
        });
    }

    private void plan(List<Job> alike) {
        Job job = alike.get(0);
        List<List<Start>> operations = new ArrayList<>();
        for (int index = 0; index < job.operations().size(); index++) {
            Location location = job.operations().get(index).location();
            operations.add(offer(job, index));
            site.program()
                    .equal(
                            Linear.sum(operations.get(index).stream().map(Start::taken)),
                            Linear.of(alike.size()),
                            new Trace("operation", location));
            if (index > 0) {
                keepOrder(operations.get(index - 1), operations.get(index), alike.size(), new Trace("order", location));
            }
        }
        starts.put(alike, operations);
        List<Start> finishes = operations.get(operations.size() - 1);
        count(Measure.WEIGHTED_FLOW_TIME, finishes, job.weight(), job.release());
        Optional.ofNullable(job.due()).ifPresent(due -> count(Measure.WEIGHTED_TARDINESS, finishes, job.weight(), due));
    }

    private List<Start> offer(Job job, int index) {
        Span room = room(job, index);
        List<Start> offered = new ArrayList<>();
        for (Job.Way way : job.operations().get(index).ways()) {
            MachineWork work = requireNonNull(machines.get(way.machine()));
            for (int slot = room.from(); slot + way.slots() <= room.to(); slot++) {
                Start start = new Start(way, slot, site.program().binary(way.machine(), slot));
                IntStream.range(slot, start.end())
                        .forEach(during -> work.occupy(
                                way.state(), during, start.taken(), way.power().at(during)));
                offered.add(start);
            }
        }
        return offered;
    }

    /** Between two operations lies a queue, and no more jobs leave it than have joined. */
    private void keepOrder(List<Start> before, List<Start> after, int jobs, Trace trace) {
        NavigableMap<Integer, Linear> changes = new TreeMap<>();
        before.forEach(start -> changes.merge(start.end(), start.taken(), Linear::plus));
        after.forEach(start -> changes.merge(start.slot(), start.taken().times(-1), Linear::plus));
        Linear waiting = Linear.ZERO;
        for (Linear change : changes.values()) {
            Linear next = site.program().implied(jobs);
            site.program().equal(next, waiting.plus(change), trace);
            waiting = next;
        }
    }

    /** The hours from {@code since} to a job's end, as far as they lie in the period. */
    private void count(Measure measure, List<Start> finishes, double weight, double since) {
        site.accounts().add(measure, null, period -> {
            double from = period == null ? since : Math.max(since, period.from() * site.hours());
            int to = period == null ? site.slots() : period.to();
            return Linear.sum(finishes.stream()
                    .map(start -> start.taken()
                            .times(weight * Math.max(0, Math.min(to, start.end()) * site.hours() - from))));
        });
    }
}
