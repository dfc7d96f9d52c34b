package org.kilotakt.audit;

import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.StockCurve;
import org.kilotakt.model.StockLeeway;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.UpperLimit;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Subject;

/** Follows one product's stock, and holds it against demands, floor, room and tools. */
final class ProductReplay {
    /** Adding up leaves an error of at most this share of all that was made. */
    private static final double ROUNDING = 1e-9;

    private final Product product;
    private final Product.Storage storage;
    private final Ledger ledger;
    private final Violations violations;
    private final Span horizon;
    private final Profile made;
    private final Profile used;
    private final Profile charged;
    private final Profile tapped;
    private final Profile makers;
    private final Profile offtake;
    private final Profile due;
    private final NavigableMap<Integer, Double> measured = new TreeMap<>();
    private final BitSet delivering = new BitSet();
    private final Ledger.Line holding;
    private final Ledger.Line overdue;
    private final StockCurve curve;
    private final StockLeeway leeway;
    private double noise;
    private double stock;
    private boolean wasShort;

    ProductReplay(Plan plan, Product product, StockMovements moved, Ledger ledger, Violations violations) {
        this.product = product;
        this.ledger = ledger;
        this.violations = violations;
        storage = product.storage();
        int slots = plan.slots();
        horizon = new Span(0, slots);
        made = moved.made().profile(slots);
        used = moved.used().profile(slots);
        charged = moved.charged().profile(slots);
        product.receipts().forEach(receipt -> moved.tapped().add(Span.only(receipt.slot() - 1), receipt.amount()));
        tapped = moved.tapped().profile(slots);
        plan.measurements().stream()
                .filter(each ->
                        each.slot() > 0 && each.store().equals(new Subject(Subject.Kind.PRODUCT, product.name())))
                .forEach(each -> measured.put(each.slot(), each.amount()));
        makers = product.tools() == null
                ? Profile.constant(slots, 0)
                : moved.makers().profile(slots);
        offtake = Objects.requireNonNullElse(product.offtake(), Profile.constant(slots, 0))
                .times(ledger.slotHours());
        SpanSums demands = new SpanSums();
        for (Product.Demand demand : product.demands()) {
            demands.add(Span.only(demand.due() - 1), demand.amount());
            delivering.set(demand.due() - 1);
        }
        due = demands.profile(slots);
        holding = new Ledger.Line(Measure.HOLDING_COST, "Holding " + product.name(), product.unit() + "·h");
        overdue = new Ledger.Line(Measure.BACKLOG_COST, "Backlog of " + product.name(), holding.unit());
        curve = StockCurve.of(storage.leak(), ledger.slotHours());
        leeway = new StockLeeway(plan, product);
        noise = ROUNDING * (made.sum(horizon) + tapped.sum(horizon));
        stock = storage.opening();
    }

    /**
     * @param ordered what orders make of it, which never enters the stock
     * @param stocked what they make for the stock
     */
    Assessment.Output replay(double ordered, double stocked, @Nullable Double sold) {
        noise += stocked == 0 ? 0 : Tolerance.around(stocked);
        Profile.Builder levels = new Profile.Builder();
        for (int from = 0; from < horizon.to(); from = levels.slots()) {
            Span slots = new Span(
                    from,
                    Math.min(endOfRest(from), Objects.requireNonNullElse(measured.higherKey(from), horizon.to())));
            stock = measured.getOrDefault(from, stock);
            double start = stock - charged.at(from);
            double flow = made.at(from) - used.at(from) - offtake.at(from);
            double end = curve.end(start, flow);
            double opening = stock;
            deliver(from, end + tapped.at(from));
            checkBounds(from, opening, start, end);
            checkShortage(from, Math.min(start, end), end + tapped.at(from));
            violations.alikeIn(slots, () -> checkLimits(slots.from(), end));
            payForStock(slots, start, end, flow);
            levels.until(slots.to(), stock);
        }
        if (product.isDemanded(Product.Demand.Kind.EXACTLY) && exceeds(stock, storage.closing(), horizon.to())) {
            fault("demand", horizon.to() - 1, "exceeds its demand by " + amount(stock - storage.closing()));
        }
        UpperLimit closing = storage.closingLimit();
        if (closing != null && exceeds(stock, closing.amount(), horizon.to())) {
            fault(
                    "stock",
                    horizon.to() - 1,
                    "closes with " + amount(stock) + ", but may with at most " + amount(closing.amount()));
        }
        return new Assessment.Output(
                product.name(),
                product.unit(),
                made.sum(horizon) + tapped.sum(horizon) - product.received() + ordered,
                product.demands().isEmpty() && product.offtake() == null && ordered == 0
                        ? null
                        : due.sum(horizon) + offtake.sum(horizon) + storage.overdue() + ordered,
                levels.build(),
                storage.floor() > 0 ? storage.floor() : null,
                storage.most(),
                boundOf(true),
                boundOf(false),
                sold);
    }

    private @Nullable Profile boundOf(boolean isFloor) {
        return product.bounds().stream()
                .filter(bound -> bound.isFloor() == isFloor)
                .map(Product.Bound::level)
                .findFirst()
                .orElse(null);
    }

    /** @param start the stock after the slot's charges */
    private void checkBounds(int slot, double opening, double start, double end) {
        for (Product.Bound bound : product.bounds()) {
            double level = bound.level().at(slot);
            double highest = Math.max(Math.max(opening, end), slot == horizon.to() - 1 ? stock : end);
            if (bound.isFloor() ? lacks(Math.min(start, end), level, slot + 1) : exceeds(highest, level, slot + 1)) {
                violations.add(
                        "stock",
                        slot,
                        product.name()
                                + (bound.isFloor() ? " needs a stock of " : " has room for only ")
                                + amount(level),
                        bound.location());
            }
        }
    }

    /** Where the slots end in which nothing happens to the stock; the next slot if something does in this one. */
    private int endOfRest(int slot) {
        int delivery = delivering.nextSetBit(slot);
        int end = delivery < 0 ? horizon.to() - 1 : delivery;
        if (end == slot
                || !product.bounds().isEmpty()
                || stock * curve.kept() != stock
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

    /** A tap and a delivery at the same instant cancel. */
    private void deliver(int slot, double available) {
        stock = available - due.at(slot);
        if ((delivering.get(slot) || slot == horizon.to() - 1) && product.hasTarget()) {
            ledger.always().add(Measure.DEMAND_DEVIATION, slot, Math.abs(stock));
            stock = lacks(available, 0, slot) ? available : 0;
        }
    }

    /** @param lowest inside the slot */
    private void checkShortage(int slot, double lowest, double available) {
        boolean last = slot == horizon.to() - 1;
        double floor = storage.backlog() == null ? storage.floor() : Double.NEGATIVE_INFINITY;
        double least = last ? storage.closing() : floor;
        double missing = Math.max(floor - lowest, least - stock);
        boolean isShort = lacks(lowest, floor, slot) || lacks(stock, least, slot + 1);
        if (isShort && !wasShort) {
            fault(
                    delivering.get(slot) || last && available >= 0 ? "demand" : "stock",
                    slot,
                    "is short by " + amount(missing));
        }
        wasShort = isShort;
    }

    /** @param time in slots that have passed */
    private boolean lacks(double level, double least, int time) {
        return level < least && least - level > leeway.below(time) + noise;
    }

    private boolean exceeds(double level, double most, int time) {
        return level > most && level - most > leeway.around(time, most) + noise;
    }

    /** @param end the stock just before the slot's taps and deliveries */
    private void checkLimits(int slot, double end) {
        Double most = storage.most();
        if (most != null && (exceeds(end, most, slot) || exceeds(stock, most, slot + 1))) {
            fault("stock", slot, "has room for only " + amount(most));
        }
        if (product.tools() != null && Tolerance.exceeds(makers.at(slot), product.tools())) {
            fault(
                    "tools",
                    slot,
                    "is made on " + Violations.number(makers.at(slot)) + " machines, but has tools for "
                            + product.tools());
        }
    }

    private void payForStock(Span slots, double start, double end, double flow) {
        Double backlog = storage.backlog();
        if (storage.holding() != 0) {
            boolean owes = backlog != null || lacks(Math.min(start, end), 0, slots.from());
            double held = owes ? meanAboveZero(start, end, flow) : curve.mean(start, end);
            ledger.always().pay(holding, slots, ledger.slotHours() * held, storage.holding());
        }
        if (backlog != null) {
            ledger.always().pay(overdue, slots, ledger.slotHours() * meanAboveZero(-start, -end, -flow), backlog);
        }
    }

    private double meanAboveZero(double start, double end, double flow) {
        if (start * end >= 0) {
            return Math.max(0, curve.mean(start, end));
        }
        double decay = storage.leak() * ledger.slotHours();
        double crossing = decay == 0 ? -start / flow : Math.min(1, Math.log1p(-start * decay / flow) / decay);
        double share = start > 0 ? crossing : 1 - crossing;
        return share
                * StockCurve.of(storage.leak(), share * ledger.slotHours()).mean(Math.max(0, start), Math.max(0, end));
    }

    private String amount(double amount) {
        return Violations.number(amount) + " " + product.unit();
    }

    private void fault(String rule, int slot, String what) {
        violations.add(rule, slot, product.name() + " " + what, product.location());
    }
}
