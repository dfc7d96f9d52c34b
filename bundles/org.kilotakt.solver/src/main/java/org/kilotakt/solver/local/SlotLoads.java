package org.kilotakt.solver.local;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;

/** Numbers a plan's products and needs, and turns its names into loads. Resources, the crew and tools are all needs. */
final class SlotLoads {
    private final Plan plan;
    private final Profile one;
    private final Map<String, Integer> products = new HashMap<>();
    private final Map<String, Integer> resources = new HashMap<>();
    private final Map<String, Fuel> fuels = new HashMap<>();

    SlotLoads(Plan plan) {
        this.plan = plan;
        one = Profile.constant(plan.slots(), 1);
        plan.products().forEach(product -> products.put(product.name(), products.size()));
        plan.resources().forEach(resource -> resources.put(resource.name(), resources.size()));
        plan.fuels().forEach(fuel -> fuels.put(fuel.name(), fuel));
    }

    /** −1 for none, and for a set-up that is no product. */
    int product(@Nullable String name) {
        return products.getOrDefault(name, -1);
    }

    Profile constant(double value) {
        return one.times(value);
    }

    Builder start() {
        return new Builder();
    }

    final class Builder {
        private final List<SlotLoad.Entry> entries = new ArrayList<>();
        private Profile power = constant(0);
        private SlotLoad.@Nullable Bursts bursts;

        /** @param uses per hour */
        Builder draws(Profile more, Map<String, Profile> uses, double share) {
            power = power.plus(more.times(share));
            uses.forEach(
                    (material, rate) -> moves(SlotLoad.Kind.FLOW, material, rate.times(-share * plan.slotHours())));
            return this;
        }

        /** All that it draws so far, it draws in this share of each slot. */
        Builder within(double share) {
            if (share < 1) {
                bursts =
                        new SlotLoad.Bursts(power.times(Gauge.METER.seen(share, plan) / share), power.times(1 / share));
            }
            return this;
        }

        /** For a part of a divided slot, of which the meter sees the running power too. */
        Builder runsWith(Profile running) {
            bursts = running.max() == 0 ? null : new SlotLoad.Bursts(running, running);
            return this;
        }

        Builder moves(SlotLoad.Kind when, String material, Profile amount) {
            Fuel fuel = fuels.get(material);
            return fuel == null
                    ? add(when, product(material), amount)
                    : burns(amount.times(-1), fuel.price(), fuel.emits());
        }

        Builder burns(Profile energy, Profile price, Profile emits) {
            Profile mass = energy.times(emits);
            return costs(Measure.EMISSIONS, mass)
                    .costs(
                            Measure.ENERGY_COST,
                            energy.times(price).plus(plan.tariff().carbonPrice().times(mass)));
        }

        Builder costs(Measure measure, Profile amount) {
            return add(SlotLoad.Kind.MEASURE, measure.index(), amount);
        }

        Builder needs(Map<String, Double> needs) {
            return needs(needs, one);
        }

        Builder needs(Map<String, Double> needs, Profile share) {
            needs.forEach((name, count) ->
                    add(SlotLoad.Kind.NEED, Objects.requireNonNull(resources.get(name)), share.times(count)));
            return this;
        }

        Builder needsCrew(int people) {
            return add(SlotLoad.Kind.NEED, resources.size(), constant(people));
        }

        Builder needsTools(int product, Profile share) {
            return plan.products().get(product).tools() == null
                    ? this
                    : add(SlotLoad.Kind.NEED, resources.size() + 1 + product, share);
        }

        SlotLoad build() {
            return new SlotLoad(power, bursts, entries.toArray(SlotLoad.Entry[]::new));
        }

        private Builder add(SlotLoad.Kind kind, int index, Profile amount) {
            if (amount.min() != 0 || amount.max() != 0) {
                entries.add(new SlotLoad.Entry(kind, index, amount));
            }
            return this;
        }
    }
}
