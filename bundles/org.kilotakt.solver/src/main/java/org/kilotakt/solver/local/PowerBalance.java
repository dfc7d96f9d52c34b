package org.kilotakt.solver.local;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tariff;

/** Balances each slot and prices what crosses the meter. Renewables are curtailed only where surplus earns nothing. */
final class PowerBalance {
    private static final int ENERGY = Measure.ENERGY.index();
    private static final int COST = Measure.ENERGY_COST.index();
    private static final int EMISSIONS = Measure.EMISSIONS.index();
    private static final double NOISE = 1e-8;

    private final Plan plan;
    private final ScheduleCosts scheduleCosts;
    private final UndoTrail trail;
    private final Peaks peaks;
    private final Tariff tariff;
    private final double hours;
    private final double recovered;
    private final double scale;
    private final int rule;
    private final DirtySet touched;
    private final Terms[] terms;
    private final Supply[] supplies;
    private final Source[] sources;
    private final Map<String, double[]> outputs = new LinkedHashMap<>();
    private final double[] drawn;
    /** What the meter and the limits see of the machines beyond their mean. */
    private final double[] metered;

    private final double[] running;
    private final double[] supplied;
    private final double[] costs;
    private final double[] masses;
    private final double[] breached;

    /** One slot's figures. Money is per hour. */
    private record Terms(double load, double ahead, double fixed, double perDrawn, double limit, boolean dumps) {}

    /** One case of uncertain output: what the renewables can give, and the running cost of it. */
    private record Supply(
            double probability, Profile all, Profile allCosts, Profile spare, Profile spareCosts, double[] bought) {}

    /** An asset, and the outputs of the batteries that charge from it. */
    private record Source(Asset asset, List<double[]> batteries) {}

    PowerBalance(Plan plan, ScheduleCosts scheduleCosts, Peaks peaks, TypicalChanges scales) {
        this.plan = plan;
        this.scheduleCosts = scheduleCosts;
        this.peaks = peaks;
        trail = scheduleCosts.trail;
        tariff = plan.tariff();
        hours = plan.slotHours();
        recovered = plan.recoveredShare();
        scale = scales.power();
        rule = scheduleCosts.penalties.newRule();
        touched = new DirtySet(plan.slots());
        drawn = trail.amounts(plan.slots());
        metered = trail.amounts(plan.slots());
        running = trail.amounts(plan.slots());
        supplied = trail.amounts(plan.slots());
        costs = trail.amounts(plan.slots());
        masses = trail.amounts(plan.slots());
        breached = trail.amounts(plan.slots());
        List<Asset.BaseLoad> loads = plan.assets(Asset.BaseLoad.class);
        List<Asset.Recovery> recoveries = plan.assets(Asset.Recovery.class);
        terms = IntStream.range(0, plan.slots())
                .mapToObj(slot -> termsOf(slot, loads, recoveries))
                .toArray(Terms[]::new);
        supplies =
                IntStream.range(0, plan.cases().size()).mapToObj(this::supplyOf).toArray(Supply[]::new);
        plan.steeredAssets().forEach(name -> outputs.put(name, trail.amounts(plan.slots())));
        sources = plan.assets().stream()
                .map(asset -> new Source(
                        asset,
                        plan.assets(Asset.Battery.class).stream()
                                .filter(battery -> asset.name().equals(battery.source()))
                                .map(this::outputOf)
                                .toList()))
                .filter(source -> !source.batteries.isEmpty())
                .toArray(Source[]::new);
        IntStream.range(0, plan.slots()).forEach(touched::mark);
    }

    /** Of a battery or generator, in kW; to be changed only through {@link #supply}. */
    double[] outputOf(Asset asset) {
        return Objects.requireNonNull(outputs.get(asset.name()));
    }

    Map<String, Profile> dispatch() {
        Map<String, Profile> dispatch = new LinkedHashMap<>();
        outputs.forEach((name, output) -> dispatch.put(name, Profile.of(output)));
        return dispatch;
    }

    void draw(int slot, double power) {
        if (power != 0) {
            trail.add(drawn, slot, power);
            scheduleCosts.measureTotals.book(ENERGY, slot, power * hours);
            touched.mark(slot);
        }
    }

    void burst(int slot, double onMeter, double whileRunning) {
        trail.add(metered, slot, onMeter * (1 - recovered));
        trail.add(running, slot, whileRunning * (1 - recovered));
        touched.mark(slot);
    }

    void supply(double[] output, int slot, double power) {
        trail.add(supplied, slot, power - output[slot]);
        trail.set(output, slot, power);
        touched.mark(slot);
    }

    /** The share of what can be curtailed that is. */
    double curtailed(int inCase, int slot) {
        Supply supply = supplies[inCase];
        double surplus = supply.all.at(slot) - need(slot);
        return surplus > 0 && terms[slot].dumps && supply.spare.at(slot) > 0
                ? Math.min(1, surplus / supply.spare.at(slot))
                : 0;
    }

    void settle() {
        for (int slot = touched.take(); slot >= 0; slot = touched.take()) {
            balance(slot);
        }
    }

    void forget() {
        touched.clear();
    }

    private double need(int slot) {
        return drawn[slot] * (1 - recovered) + terms[slot].load - supplied[slot];
    }

    private void balance(int slot) {
        Terms now = terms[slot];
        Profile sell = tariff.sell();
        double cost = now.fixed + now.perDrawn * drawn[slot];
        double mass = 0;
        double breach = 0;
        for (int inCase = 0; inCase < supplies.length; inCase++) {
            Supply supply = supplies[inCase];
            double cut = curtailed(inCase, slot);
            double net = need(slot) - supply.all.at(slot) + cut * supply.spare.at(slot);
            double bought = net > 0 ? net : 0;
            cost += supply.probability
                    * (priceOf(bought, slot)
                            + supply.allCosts.at(slot)
                            - cut * supply.spareCosts.at(slot)
                            + (sell != null && net < 0 ? net * sell.at(slot) : 0));
            mass += supply.probability * bought * tariff.emits().at(slot) * hours;
            breach += beyondNoise(net + running[slot] - now.limit) + (sell == null ? beyondNoise(-net) : 0);
            for (Source source : sources) {
                breach += beyondNoise(overdrawn(source, inCase, slot, cut));
            }
            double seen = net + metered[slot] > 0 ? net + metered[slot] : 0;
            if (seen != supply.bought[slot]) {
                peaks.buy(inCase, slot, seen - supply.bought[slot]);
                trail.set(supply.bought, slot, seen);
            }
        }
        cost = cost * hours + mass * tariff.carbonPrice().at(slot);
        scheduleCosts.measureTotals.book(COST, slot, cost - costs[slot]);
        trail.set(costs, slot, cost);
        if (mass != masses[slot]) {
            scheduleCosts.measureTotals.book(EMISSIONS, slot, mass - masses[slot]);
            trail.set(masses, slot, mass);
        }
        if (breach != breached[slot]) {
            scheduleCosts.penalties.change(rule, breached[slot] / scale, breach / scale);
            trail.set(breached, slot, breach);
        }
    }

    private static double beyondNoise(double power) {
        return power > NOISE ? power : 0;
    }

    private double priceOf(double bought, int slot) {
        double price = bought > terms[slot].ahead
                ? (bought - terms[slot].ahead) * tariff.buy().at(slot)
                : 0;
        for (int index = 0; index < tariff.trackings().size(); index++) {
            Tariff.Tracking curve = tariff.trackings().get(index);
            price += Math.max(0, bought - curve.most().at(slot))
                            * curve.priceAbove().at(slot)
                    + Math.max(0, curve.least().at(slot) - bought)
                            * curve.priceBelow().at(slot);
        }
        return price;
    }

    private double overdrawn(Source source, int inCase, int slot, double cut) {
        double taken = 0;
        for (double[] battery : source.batteries) {
            taken += Math.max(0, -battery[slot]);
        }
        if (source.asset instanceof Asset.Recovery recovery) {
            return taken - recovery.yield() * drawn[slot];
        } else if (source.asset instanceof Asset.Renewable renewable) {
            RenewableOutput renewableOutput = new RenewableOutput(plan, renewable);
            return taken - renewableOutput.toSite(inCase, slot) + cut * renewableOutput.spare(inCase, slot);
        }
        return source.asset instanceof Asset.BaseLoad ? taken : taken - outputOf(source.asset)[slot];
    }

    private Terms termsOf(int slot, List<Asset.BaseLoad> loads, List<Asset.Recovery> recoveries) {
        Profile sell = tariff.sell();
        return new Terms(
                loads.stream().mapToDouble(load -> load.power().at(slot)).sum(),
                tariff.boughtAhead(slot),
                tariff.blocks().stream()
                        .mapToDouble(
                                block -> block.power().at(slot) * block.price().at(slot))
                        .sum(),
                recoveries.stream()
                        .mapToDouble(
                                recovery -> recovery.yield() * recovery.costs().at(slot))
                        .sum(),
                tariff.limits().stream()
                        .filter(limit -> limit.holdsIn(slot))
                        .mapToDouble(limit -> limit.power().at(slot))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY),
                sell == null || sell.at(slot) < 0);
    }

    private Supply supplyOf(int inCase) {
        Function<ToDoubleBiFunction<RenewableOutput, Integer>, Profile> sum =
                part -> plan.assets(Asset.Renewable.class).stream()
                        .map(each -> new RenewableOutput(plan, each))
                        .map(each -> Profile.from(plan.slots(), slot -> part.applyAsDouble(each, slot)))
                        .reduce(Profile.constant(plan.slots(), 0), Profile::plus);
        return new Supply(
                plan.cases().get(inCase),
                sum.apply((each, slot) -> each.toSite(inCase, slot)),
                sum.apply((each, slot) -> each.cost(inCase, slot)),
                sum.apply((each, slot) -> each.spare(inCase, slot)),
                sum.apply((each, slot) -> each.spareCost(inCase, slot)),
                trail.amounts(plan.slots()));
    }
}
