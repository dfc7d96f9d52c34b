package org.kilotakt.audit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Job;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Assessment;

/** Collects what is made and used up. Products go through their stocks; fuels have none, and are paid for. */
final class StockReplay {
    private final Plan plan;
    private final Ledger ledger;
    private final Violations findings;
    private final Map<String, Double> orders = new HashMap<>();
    private final Map<String, Double> stocked = new HashMap<>();
    private final Map<String, StockMovements> movements = new HashMap<>();

    StockReplay(Plan plan, Ledger ledger, Violations findings) {
        this.plan = plan;
        this.ledger = ledger;
        this.findings = findings;
    }

    /** An order has been made, in this slot. */
    void finish(Job.Order order, int slot) {
        (order.intoStock() ? stocked : orders).merge(order.product(), order.amount(), Double::sum);
        if (order.intoStock()) {
            tap(order.product(), slot, order.amount());
        }
    }

    void make(String product, Span slots, double perSlot, Map<String, Double> inputs) {
        movementsOf(product).made().add(slots, perSlot);
        inputs.forEach((input, share) -> movementsOf(input).used().add(slots, share * perSlot));
    }

    /** @param hours of each slot */
    void use(String material, Span slots, Profile perHour, double hours) {
        movementsOf(material).used().add(slots, perHour, hours);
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
            Ledger.Line line = new Ledger.Line(Measure.ENERGY_COST, "Fuel: " + fuel.name(), "kWh");
            burnt.put(fuel.name(), Profile.from(plan.slots(), slot -> {
                double energy = used.at(slot);
                ledger.always().pay(line, slot, energy, fuel.price().at(slot));
                GridReplay.emit(
                        ledger.always(),
                        plan.tariff(),
                        slot,
                        energy * fuel.emits().at(slot));
                return energy / ledger.slotHours();
            }));
        }
        return burnt;
    }

    List<Assessment.Output> replay() {
        return plan.products().stream()
                .map(product -> new ProductReplay(plan, product, movementsOf(product.name()), ledger, findings)
                        .replay(orders.getOrDefault(product.name(), 0.0), stocked.getOrDefault(product.name(), 0.0)))
                .toList();
    }

    private StockMovements movementsOf(String material) {
        return movements.computeIfAbsent(material, key -> new StockMovements());
    }
}
