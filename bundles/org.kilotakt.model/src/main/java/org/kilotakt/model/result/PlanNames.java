package org.kilotakt.model.result;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;

/** The machines, states, jobs and products that a schedule for a plan may name. */
public final class PlanNames {
    private final Map<String, Machine> machines = new HashMap<>();
    private final Map<String, Job> jobs = new LinkedHashMap<>();
    private final Set<String> products = new LinkedHashSet<>();

    public PlanNames(Plan plan) {
        plan.machines().forEach(machine -> machines.put(machine.name(), machine));
        plan.jobs().forEach(job -> jobs.put(job.name(), job));
        plan.products().forEach(product -> products.add(product.name()));
        products.add(Changeover.NOTHING);
        plan.operations().map(Job.Operation::setup).filter(Objects::nonNull).forEach(products::add);
        plan.machines().stream()
                .flatMap(machine -> Stream.ofNullable(machine.changeover()))
                .forEach(changeover -> products.addAll(changeover.otherSetups()));
    }

    public Map<String, Job> jobs() {
        return jobs;
    }

    /** With all else that a machine can be set up for. */
    public Set<String> products() {
        return products;
    }

    /** Something that the activity of this machine names and the plan lacks. */
    public Optional<String> strangerIn(Activity activity, String name) {
        Machine machine = machines.get(name);
        if (machine == null || machine.findState(activity.state()).isEmpty()) {
            return Optional.of(machine == null ? "a machine " + name : "a state " + activity.state() + " on " + name);
        }
        return Stream.concat(
                        activity.tasks().stream()
                                .map(Activity.Task::job)
                                .filter(job -> !jobs.containsKey(job))
                                .map(job -> "a job " + job),
                        Stream.concat(
                                        Stream.ofNullable(activity.product()),
                                        activity.portions().stream().map(Activity.Portion::product))
                                .filter(product -> !products.contains(product))
                                .map(product -> "a product " + product))
                .findFirst();
    }
}
