package org.kilotakt.study;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.kilotakt.model.EarliestEnd;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Unplanned;

/** Says why a schedule has no room for some jobs. */
final class UnplannedJobs {
    private static final int MOST_NAMES = 3;

    private final Plan plan;
    private final Schedule schedule;
    private final Set<String> names;
    /** For each machine, how many of its slots before each one are open, and how many are taken. */
    private final Map<String, double[][]> sums = new HashMap<>();

    private record Load(List<String> machines, double share) {}

    UnplannedJobs(Plan plan, Schedule schedule, Set<String> names) {
        this.plan = plan.with(Plan::anchor, null);
        this.schedule = schedule;
        this.names = names;
    }

    List<Unplanned> withReasons() {
        return plan.jobs().stream()
                .filter(job -> names.contains(job.name()))
                .map(job -> new Unplanned(job.name(), reasonFor(job)))
                .toList();
    }

    private String reasonFor(Job job) {
        int end = job.allowed().to();
        String limit = end < plan.slots() ? "its deadline at " + plan.timeline().clock(end) : "the horizon's end";
        if (EarliestEnd.of(job, plan) > end) {
            return "even alone it cannot end by " + limit;
        }
        List<String> leaders = job.operations().stream()
                .flatMap(operation -> operation.follows().stream())
                .map(Job.Precedence::job)
                .filter(names::contains)
                .distinct()
                .toList();
        if (!leaders.isEmpty()) {
            return "it comes after " + Wording.list(leaders, MOST_NAMES) + ", which "
                    + (leaders.size() == 1 ? "is" : "are") + " not planned";
        }
        Load busiest = job.operations().stream()
                .map(operation -> loadOf(
                        operation.ways().stream()
                                .map(Job.Way::machine)
                                .filter(operation::mayRunOn)
                                .distinct()
                                .toList(),
                        job.allowed()))
                .max(Comparator.comparingDouble(Load::share))
                .orElseThrow();
        return "no room was found before " + limit + "; " + Wording.list(busiest.machines(), MOST_NAMES)
                + (busiest.machines().size() == 1 ? " is" : " are") + " busy for " + Math.round(100 * busiest.share())
                + " % of that time";
    }

    private Load loadOf(List<String> machines, Span span) {
        ToDoubleFunction<Integer> total = part -> machines.stream()
                .map(name -> sums.computeIfAbsent(name, this::sumsOf)[part])
                .mapToDouble(sum -> sum[span.to()] - sum[span.from()])
                .sum();
        return new Load(machines, Math.min(1, total.applyAsDouble(1) / Math.max(1, total.applyAsDouble(0))));
    }

    private double[][] sumsOf(String name) {
        Machine machine = plan.machines().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        List<Activity> activities =
                requireNonNull(schedule.machines().get(name)).activities();
        double[][] own = new double[2][plan.slots() + 1];
        for (int slot = 0; slot < plan.slots(); slot++) {
            Activity activity = activities.get(slot);
            own[0][slot + 1] = own[0][slot] + plan.workableShare(machine, slot);
            own[1][slot + 1] =
                    own[1][slot] + (machine.state(activity.state()).produces() || activity.setup() != null ? 1 : 0);
        }
        return own;
    }
}
