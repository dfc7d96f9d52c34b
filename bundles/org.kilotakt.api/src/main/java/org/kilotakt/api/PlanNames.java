package org.kilotakt.api;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Activity;

/** The machines, states, jobs and products that a schedule for a plan may name. */
final class PlanNames {
    private final Map<String, Machine> machines = new HashMap<>();
    private final Set<String> jobs = new HashSet<>();
    private final Set<String> products = new HashSet<>(Set.of(Changeover.NOTHING));

    PlanNames(Plan plan) {
        plan.machines().forEach(machine -> machines.put(machine.name(), machine));
        plan.jobs().forEach(job -> jobs.add(job.name()));
        plan.products().forEach(product -> products.add(product.name()));
    }

    /** Something that the activity of this machine names and the plan lacks. */
    Optional<String> strangerIn(Activity activity, String name) {
        Machine machine = machines.get(name);
        if (machine == null || machine.findState(activity.state()).isEmpty()) {
            return Optional.of(machine == null ? "a machine " + name : "a state " + activity.state() + " on " + name);
        }
        return Stream.concat(
                        activity.tasks().stream()
                                .map(Activity.Task::job)
                                .filter(job -> !jobs.contains(job))
                                .map(job -> "a job " + job),
                        Stream.concat(
                                        Stream.ofNullable(activity.product()),
                                        activity.portions().stream().map(Activity.Portion::product))
                                .filter(product -> !products.contains(product))
                                .map(product -> "a product " + product))
                .findFirst();
    }
}
