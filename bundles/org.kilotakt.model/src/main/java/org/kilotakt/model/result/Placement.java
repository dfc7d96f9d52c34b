package org.kilotakt.model.result;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.kilotakt.model.Span;

/**
 * Where and when a schedule runs an operation.
 *
 * @param operation its number in the job
 * @param slots from its first to its last, with any pauses
 */
public record Placement(String job, int operation, String machine, Span slots) {
    /** For each job, in the order of its operations. */
    public static Map<String, List<Placement>> byJob(Schedule schedule) {
        return byJob(schedule, any -> true);
    }

    /** In the order of the job's operations; empty if it is not planned. */
    public static List<Placement> route(Schedule schedule, String job) {
        return byJob(schedule, job::equals).getOrDefault(job, List.of());
    }

    public static Map<String, List<Placement>> byJob(Schedule schedule, Predicate<String> wanted) {
        Map<String, NavigableMap<Integer, Placement>> found = new HashMap<>();
        schedule.machines().forEach((machine, own) -> {
            for (MachineSchedule.Segment segment : own.segments()) {
                for (Activity.Task task : segment.activity().tasks()) {
                    if (!wanted.test(task.job())) {
                        continue;
                    }
                    found.computeIfAbsent(task.job(), any -> new TreeMap<>())
                            .merge(
                                    task.operation(),
                                    new Placement(
                                            task.job(),
                                            task.operation(),
                                            machine,
                                            new Span(segment.from(), segment.to())),
                                    (first, later) -> new Placement(
                                            first.job,
                                            first.operation,
                                            later.machine,
                                            new Span(first.slots.from(), later.slots.to())));
                }
            }
        });
        Map<String, List<Placement>> routes = new HashMap<>();
        found.forEach((job, route) -> routes.put(job, List.copyOf(route.values())));
        return routes;
    }
}
