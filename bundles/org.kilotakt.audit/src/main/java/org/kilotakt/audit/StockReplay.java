package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Schedule;

/** Collects what is made and used up. Products go through their stocks; fuels have none, and are paid for. */
final class StockReplay {
    private final Plan plan;
    private final Ledger ledger;
    private final Violations violations;
    private final Map<String, Double> orders = new HashMap<>();
    private final Map<String, Double> stocked = new HashMap<>();
    private final Map<String, StockMovements> movements = new HashMap<>();

    /** By fuel and case. */
    private final Map<List<Object>, SpanSums> burntByGenerators = new HashMap<>();

    private final Profile whole;

    StockReplay(Plan plan, Ledger ledger, Violations violations) {
        whole = Profile.constant(plan.slots(), 1);
        this.plan = plan;
        this.ledger = ledger;
        this.violations = violations;
    }

    /** An order has been made, in this slot. */
    void finish(Job.Order order, int slot) {
        (order.intoStock() ? stocked : orders).merge(order.product(), order.amount(), Double::sum);
        if (order.intoStock()) {
            tap(order.product(), slot, order.amount());
        }
    }

    /** @param perSlot at the rate of the setting's paces */
    void make(Machine.Setting setting, Span slots, double perSlot, Map<String, Double> inputs) {
        Profile share = Objects.requireNonNullElse(setting.derating(), whole);
        movementsOf(setting.product()).made().add(slots, share, perSlot);
        inputs.forEach((input, ratio) -> (ratio < 0
                        ? movementsOf(input).made()
                        : movementsOf(input).used())
                .add(slots, share, Math.abs(ratio) * perSlot));
    }

    void give(String product, int slot, double amount) {
        movementsOf(product).made().add(Span.only(slot), amount);
    }

    /**
     * @param perHour negative for the co-product of an order
     * @param hours of each slot
     */
    void use(String material, Span slots, Profile perHour, double hours) {
        if (perHour.at(0) < 0) {
            movementsOf(material).made().add(slots, perHour, -hours);
        } else {
            movementsOf(material).used().add(slots, perHour, hours);
        }
    }

    /** The kW that machines give the site. */
    Profile generated() {
        return movementsOf(Machine.GENERATED).used().profile(plan.slots()).times(1 / ledger.slotHours());
    }

    /** Notes what a generator has burnt of a fuel that it pays for itself, for that fuel's peak. */
    void meterFuel(String fuel, @Nullable Integer inCase, int slot, double energy) {
        for (int index = inCase == null ? 0 : inCase;
                index <= (inCase == null ? ledger.cases() - 1 : inCase);
                index++) {
            burntByGenerators
                    .computeIfAbsent(List.of(fuel, index), key -> new SpanSums())
                    .add(Span.only(slot), energy);
        }
    }

    void charge(String material, int slot, double amount) {
        movementsOf(material).charged().add(Span.only(slot), amount);
    }

    void tap(String product, int slot, double amount) {
        movementsOf(product).tapped().add(Span.only(slot), amount);
    }

    void takeTools(String product, Span slots, double share) {
        movementsOf(product).makers().add(slots, share);
    }

    /** Returns the kW of each. */
    Map<String, Profile> burnFuels() {
        Map<String, Profile> burnt = new LinkedHashMap<>();
        for (Fuel fuel : plan.fuels()) {
            StockMovements moved = movementsOf(fuel.name());
            Profile used =
                    moved.used().profile(plan.slots()).plus(moved.charged().profile(plan.slots()));
            Ledger.Line line = GridReplay.cost("Fuel: " + fuel.name(), "kWh");
            burnt.put(fuel.name(), Profile.from(plan.slots(), slot -> {
                double energy = used.at(slot);
                ledger.always().pay(line, slot, energy, fuel.price());
                GridReplay.emit(
                        ledger.always(),
                        plan.tariff(),
                        slot,
                        energy * fuel.emits().at(slot));
                return energy / ledger.slotHours();
            }));
            Tariff.Peaks peaks = fuel.peaks();
            for (int index = 0; peaks != null && index < ledger.cases(); index++) {
                Profile all = used.plus(burntByGenerators
                        .getOrDefault(List.of(fuel.name(), index), new SpanSums())
                        .profile(plan.slots()));
                PeakBill.pay(
                        peaks,
                        " on " + fuel.name(),
                        PeakBill.averages(peaks, all.times(1 / ledger.slotHours())),
                        ledger.inCase(index));
            }
        }
        return burnt;
    }

    List<Assessment.Output> replay(Schedule schedule) {
        List<Measure> derived = plan.products().isEmpty() ? List.of() : plan.derivedMeasures();
        List<Assessment.Output> outputs = new ArrayList<>();
        for (Product product : plan.products()) {
            StockMovements moved = movementsOf(product.name());
            Measure made = new DerivedMeasure.Made(product.name(), product.unit());
            if (derived.contains(made)) {
                Profile amounts =
                        moved.made().profile(plan.slots()).plus(moved.tapped().profile(plan.slots()));
                IntStream.range(0, plan.slots()).forEach(slot -> ledger.always().add(made, slot, amounts.at(slot)));
            }
            Double sold = new SaleReplay(plan, product, ledger, violations).replay(schedule, moved);
            outputs.add(new ProductReplay(plan, product, moved, ledger, violations)
                    .replay(orders.getOrDefault(product.name(), 0.0), stocked.getOrDefault(product.name(), 0.0), sold));
        }
        return List.copyOf(outputs);
    }

    private StockMovements movementsOf(String material) {
        return movements.computeIfAbsent(material, key -> new StockMovements());
    }
}
