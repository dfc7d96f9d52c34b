package org.kilotakt.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A precedence with both of its operations, which are counted from 0. */
public record JobLink(Job earlier, int earlierStep, Job later, int laterStep, Job.Precedence rule) {
    /** Without those to an operation that the plan does not have. */
    public static List<JobLink> allOf(List<Job> jobs) {
        Map<String, Job> named = new HashMap<>();
        List<JobLink> links = new ArrayList<>();
        for (Job job : jobs) {
            for (int step = 0; step < job.operations().size(); step++) {
                for (Job.Precedence rule : job.operations().get(step).follows()) {
                    if (named.isEmpty()) {
                        jobs.forEach(each -> named.put(each.name(), each));
                    }
                    Job earlier = named.get(rule.job());
                    if (earlier != null && earlier.operation(rule.operation()).isPresent()) {
                        links.add(new JobLink(earlier, rule.operation() - earlier.done() - 1, job, step, rule));
                    }
                }
            }
        }
        return links;
    }

    public boolean isInCampaign() {
        return rule.campaign() != null;
    }

    /** The names of the jobs that are optional, and of all that follow one. */
    public static Set<String> droppable(List<Job> jobs) {
        return withFollowers(
                jobs,
                jobs.stream()
                        .filter(job -> job.dropCost() != null)
                        .map(Job::name)
                        .toList());
    }

    public static Set<String> withFollowers(List<Job> jobs, Collection<String> names) {
        Map<String, List<JobLink>> leaving = names.isEmpty()
                ? Map.of()
                : allOf(jobs).stream()
                        .collect(Collectors.groupingBy(link -> link.earlier().name()));
        Set<String> found = new HashSet<>(names);
        for (Deque<String> open = new ArrayDeque<>(names); !open.isEmpty(); ) {
            leaving.getOrDefault(open.pop(), List.of()).stream()
                    .map(link -> link.later().name())
                    .filter(found::add)
                    .forEach(open::add);
        }
        return found;
    }
}
