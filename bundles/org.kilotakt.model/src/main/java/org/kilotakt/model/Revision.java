package org.kilotakt.model;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A plan that is being changed part by part, for a question that its text does not ask. */
public final class Revision {
    private final Plan original;
    private final List<Asset> assets;
    private final List<Product> products;
    private final List<Machine> machines;
    private final List<Job> jobs;
    private final List<Requirement> requirements;
    private final List<Resource> resources;
    private final List<Fuel> fuels;
    private Tariff tariff;
    private List<Double> cases;
    private @Nullable Weather weather;
    private @Nullable Anchor anchor;
    private @Nullable Duration meter;
    private @Nullable LongSlots longSlots;

    public Revision(Plan original) {
        this.original = original;
        assets = new ArrayList<>(original.assets());
        products = new ArrayList<>(original.products());
        machines = new ArrayList<>(original.machines());
        jobs = new ArrayList<>(original.jobs());
        requirements = new ArrayList<>(original.requirements());
        resources = new ArrayList<>(original.resources());
        fuels = new ArrayList<>(original.fuels());
        tariff = original.tariff();
        anchor = original.anchor();
        cases = original.cases();
        weather = original.weather();
        meter = original.meter();
        longSlots = original.longSlots();
    }

    public List<Asset> assets() {
        return assets;
    }

    public List<Product> products() {
        return products;
    }

    public List<Machine> machines() {
        return machines;
    }

    public List<Job> jobs() {
        return jobs;
    }

    public List<Requirement> requirements() {
        return requirements;
    }

    public List<Resource> resources() {
        return resources;
    }

    public List<Fuel> fuels() {
        return fuels;
    }

    public @Nullable Anchor anchor() {
        return anchor;
    }

    public Revision anchor(@Nullable Anchor other) {
        anchor = other;
        return this;
    }

    public Revision tariff(UnaryOperator<Tariff> change) {
        tariff = change.apply(tariff);
        return this;
    }

    public Revision insideSlots(@Nullable Duration otherMeter, @Nullable LongSlots otherLongSlots) {
        meter = otherMeter;
        longSlots = otherLongSlots;
        return this;
    }

    public Revision product(String name, UnaryOperator<Product> change) {
        products.replaceAll(product -> product.name().equals(name) ? change.apply(product) : product);
        return this;
    }

    public Revision machine(String name, UnaryOperator<Machine> change) {
        machines.replaceAll(machine -> machine.name().equals(name) ? change.apply(machine) : machine);
        return this;
    }

    /** Gives each renewable one output, by its name, in place of the cases. */
    public Revision certain(Map<String, Profile> outputs) {
        assets.replaceAll(asset -> asset instanceof Asset.Renewable each
                ? new Asset.Renewable(
                        each.name(),
                        List.of(requireNonNull(outputs.get(each.name()))),
                        each.costs(),
                        each.curtailable(),
                        each.meteredSeparately(),
                        each.location())
                : asset);
        cases = List.of(1.0);
        weather = null;
        return this;
    }

    public Plan plan() {
        return new Plan(
                original.title(),
                original.currency(),
                original.timeline(),
                original.shiftStarts(),
                original.windows(),
                tariff,
                List.copyOf(assets),
                cases,
                List.copyOf(products),
                List.copyOf(machines),
                List.copyOf(jobs),
                original.wage(),
                List.copyOf(requirements),
                original.objectives(),
                original.studies(),
                original.staffed(),
                List.copyOf(resources),
                List.copyOf(fuels),
                anchor,
                original.routine(),
                weather,
                meter,
                longSlots,
                original.places());
    }
}
