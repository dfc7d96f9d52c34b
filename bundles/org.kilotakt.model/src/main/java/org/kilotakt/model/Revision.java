package org.kilotakt.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A plan that is being changed part by part, for a question that its text does not ask. Its lists are changed in place. */
public final class Revision {
    private Plan plan;
    private final Map<String, List<?>> lists = new HashMap<>();

    public Revision(Plan original) {
        plan = original;
    }

    public List<Asset> assets() {
        return editable(Plan::assets);
    }

    public List<Product> products() {
        return editable(Plan::products);
    }

    public List<Machine> machines() {
        return editable(Plan::machines);
    }

    public List<Job> jobs() {
        return editable(Plan::jobs);
    }

    public List<Requirement> requirements() {
        return editable(Plan::requirements);
    }

    public List<Resource> resources() {
        return editable(Plan::resources);
    }

    public List<Fuel> fuels() {
        return editable(Plan::fuels);
    }

    /** Lists that were handed out before no longer count. */
    public Revision change(UnaryOperator<Plan> change) {
        plan = change.apply(plan());
        lists.clear();
        return this;
    }

    public Revision tariff(UnaryOperator<Tariff> change) {
        plan = plan.with(Plan::tariff, change.apply(plan.tariff()));
        return this;
    }

    public Revision product(String name, UnaryOperator<Product> change) {
        products().replaceAll(product -> product.name().equals(name) ? change.apply(product) : product);
        return this;
    }

    public Revision machine(String name, UnaryOperator<Machine> change) {
        machines().replaceAll(machine -> machine.name().equals(name) ? change.apply(machine) : machine);
        return this;
    }

    public Plan plan() {
        Plan revised = plan;
        for (Map.Entry<String, List<?>> list : lists.entrySet()) {
            revised = Records.with(revised, list.getKey(), List.copyOf(list.getValue()));
        }
        return revised;
    }

    @SuppressWarnings("unchecked") // Each list is kept under its own accessor.
    private <T> List<T> editable(Copyable.Component<Plan, List<T>> component) {
        return (List<T>) lists.computeIfAbsent(
                Records.nameOf(component), name -> new ArrayList<>(requireNonNull(component.of(plan))));
    }
}
