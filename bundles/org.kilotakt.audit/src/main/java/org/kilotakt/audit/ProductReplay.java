package org.kilotakt.audit;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Assessment;

/** Follows one product's stock, and holds it against demands, floor, room and tools. */
final class ProductReplay {
    private final Product product;
    private final Product.Storage storage;
    private final Ledger ledger;
    private final Findings findings;
    private final Span horizon;
    private final Profile made;
    private final Profile used;
    private final Profile charged;
    private final Profile tapped;
    private final Profile makers;
    private final Profile offtake;
    private final Profile due;
    private final BitSet delivering = new BitSet();
    private final Ledger.Line holding;
    private final Ledger.Line overdue;
    /** The share of the stock that a slot's leak leaves. */
    private final double kept;

    private final double noise;
    private double stock;
    private boolean wasShort;

    ProductReplay(Plan plan, Product product, StockMovements moved, Ledger ledger, Findings findings) {
        this.product = product;
        this.ledger = ledger;
        this.findings = findings;
        storage = product.storage();
        int slots = plan.slots();
        horizon = new Span(0, slots);
        made = moved.made().profile(slots);
        used = moved.used().profile(slots);
        charged = moved.charged().profile(slots);
        tapped = moved.tapped().profile(slots);
        makers = product.tools() == null
                ? Profile.constant(slots, 0)
                : moved.makers().profile(slots);
        offtake = Objects.requireNonNullElse(product.offtake(), Profile.constant(slots, 0))
                .times(ledger.slotHours());
        Tally demands = new Tally();
        for (Product.Demand demand : product.demands()) {
            demands.add(Span.only(demand.due() - 1), demand.amount());
            delivering.set(demand.due() - 1);
        }
        due = demands.profile(slots);
        holding = new Ledger.Line(Measure.HOLDING_COST, "Holding " + product.name(), product.unit() + "·h");
        overdue = new Ledger.Line(Measure.BACKLOG_COST, "Backlog of " + product.name(), holding.unit());
        kept = Math.exp(-storage.leak() * ledger.slotHours());
        noise = Tolerance.around(made.sum(horizon) + tapped.sum(horizon) + storage.opening());
        stock = storage.opening();
    }

    /** @param ordered what orders make of it, which never enters the stock */
    Assessment.Output replay(double ordered) {
        Profile.Builder levels = new Profile.Builder();
        for (int from = 0; from < horizon.to(); from = levels.slots()) {
            Span slots = new Span(from, endOfRest(from));
            double opening = stock;
            move(from);
            findings.alikeIn(slots, () -> checkLimits(slots.from()));
            payForStock(slots, opening);
            levels.until(slots.to(), stock);
        }
        if (product.isDemanded(Product.Demand.Kind.EXACTLY) && stock > storage.closing() + noise) {
            fault("demand", horizon.to() - 1, "exceeds its demand by " + amount(stock - storage.closing()));
        }
        return new Assessment.Output(
                product.name(),
                product.unit(),
                made.sum(horizon) + tapped.sum(horizon) + ordered,
                product.demands().isEmpty() && product.offtake() == null && ordered == 0
                        ? null
                        : due.sum(horizon) + offtake.sum(horizon) + ordered,
                levels.build(),
                storage.floor() > 0 ? storage.floor() : null,
                storage.most());
    }

    /** Where the slots end in which nothing happens to the stock; the next slot if something does in this one. */
    private int endOfRest(int slot) {
        int delivery = delivering.nextSetBit(slot);
        int end = delivery < 0 ? horizon.to() - 1 : delivery;
        if (end == slot
                || stock * kept != stock
                || made.at(slot) != 0
                || used.at(slot) != 0
                || charged.at(slot) != 0
                || tapped.at(slot) != 0
                || offtake.at(slot) != 0) {
            return slot + 1;
        }
        for (Profile movement : List.of(made, used, charged, tapped, offtake, makers)) {
            end = movement.endOfStep(slot, end);
        }
        return end;
    }

    private void move(int slot) {
        boolean last = slot == horizon.to() - 1;
        double opening = stock;
        double untapped = opening * kept - charged.at(slot) + made.at(slot) - used.at(slot) - offtake.at(slot);
        double available = untapped + tapped.at(slot);
        stock = available - due.at(slot);
        if ((delivering.get(slot) || last) && product.hasTarget()) {
            ledger.always().add(Measure.DEMAND_DEVIATION, slot, Math.abs(stock));
            stock = Math.min(0, available);
        }
        double lowest = Math.min(Math.min(opening - charged.at(slot), untapped), stock);
        double missing =
                Math.max(storage.backlog() == null ? storage.floor() - lowest : 0, last ? storage.closing() - stock : 0);
        boolean isShort = missing > noise;
        if (isShort && !wasShort) {
            fault(
                    delivering.get(slot) || last && available >= 0 ? "demand" : "stock",
                    slot,
                    "is short by " + amount(missing));
        }
        wasShort = isShort;
    }

    private void checkLimits(int slot) {
        Double most = storage.most();
        if (most != null && stock - noise > most) {
            fault("stock", slot, "has room for only " + amount(most));
        }
        if (product.tools() != null && Tolerance.exceeds(makers.at(slot), product.tools())) {
            fault(
                    "tools",
                    slot,
                    "is made on " + Findings.number(makers.at(slot)) + " machines, but has tools for "
                            + product.tools());
        }
    }

    private void payForStock(Span slots, double opening) {
        double half = ledger.slotHours() / 2;
        if (storage.holding() != 0) {
            ledger.always().pay(holding, slots, half * (Math.max(0, opening) + Math.max(0, stock)), storage.holding());
        }
        Double backlog = storage.backlog();
        if (backlog != null) {
            ledger.always().pay(overdue, slots, half * (Math.max(0, -opening) + Math.max(0, -stock)), backlog);
        }
    }

    private String amount(double amount) {
        return Findings.number(amount) + " " + product.unit();
    }

    private void fault(String rule, int slot, String what) {
        findings.add(rule, slot, product.name() + " " + what, product.location());
    }
}
