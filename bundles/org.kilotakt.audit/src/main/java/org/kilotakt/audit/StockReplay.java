package org.kilotakt.audit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Job;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Assessment;

/** Follows each product's stock, and holds it against demands, floor, room and tools. Fuels have none: they are paid for. */
final class StockReplay {
    private final Plan plan;
    private final Ledger ledger;
    private final Findings findings;
    private final Map<String, Double> orders;
    private final Map<String, Movements> movements = new HashMap<>();

    /** In each slot. What is made and used flows evenly; batches are charged at its start and tapped at its end. */
    private record Movements(double[] made, double[] used, double[] charged, double[] tapped, double[] makers) {}

    StockReplay(Plan plan, Ledger ledger, Findings findings) {
        this.plan = plan;
        this.ledger = ledger;
        this.findings = findings;
        orders = plan.jobs().stream()
                .flatMap(job -> job.operations().stream())
                .map(Job.Operation::order)
                .filter(Objects::nonNull)
                .collect(Collectors.groupingBy(Job.Order::product, Collectors.summingDouble(Job.Order::amount)));
    }

    void make(String product, int slot, double amount, Map<String, Double> inputs) {
        movementsOf(product).made()[slot] += amount;
        inputs.forEach((input, share) -> use(input, slot, share * amount));
    }

    void use(String material, int slot, double amount) {
        movementsOf(material).used()[slot] += amount;
    }

    void charge(String material, int slot, double amount) {
        movementsOf(material).charged()[slot] += amount;
    }

    void tap(String product, int slot, double amount) {
        movementsOf(product).tapped()[slot] += amount;
    }

    void takeTools(String product, int slot, double share) {
        movementsOf(product).makers()[slot] += share;
    }

    /** Returns the kW of each. */
    Map<String, Profile> burnFuels() {
        Map<String, Profile> burnt = new LinkedHashMap<>();
        for (Fuel fuel : plan.fuels()) {
            Movements moved = movementsOf(fuel.name());
            Ledger.Line line = new Ledger.Line(Measure.ENERGY_COST, "Fuel: " + fuel.name(), "kWh");
            burnt.put(fuel.name(), Profile.from(plan.slots(), slot -> {
                double energy = moved.used()[slot] + moved.charged()[slot];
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
        return plan.products().stream().map(this::replay).toList();
    }

    private Movements movementsOf(String product) {
        return movements.computeIfAbsent(
                product,
                key -> new Movements(
                        new double[plan.slots()],
                        new double[plan.slots()],
                        new double[plan.slots()],
                        new double[plan.slots()],
                        new double[plan.slots()]));
    }

    private Assessment.Output replay(Product product) {
        Movements moved = movementsOf(product.name());
        double[] due = new double[plan.slots()];
        BitSet delivering = new BitSet();
        for (Product.Demand demand : product.demands()) {
            due[demand.due() - 1] += demand.amount();
            delivering.set(demand.due() - 1);
        }
        Product.Storage storage = product.storage();
        Profile offtake = Objects.requireNonNullElse(product.offtake(), Profile.constant(plan.slots(), 0))
                .times(ledger.slotHours());
        double made = Arrays.stream(moved.made()).sum()
                + Arrays.stream(moved.tapped()).sum();
        double noise = Tolerance.around(made + storage.opening());
        double kept = Math.exp(-storage.leak() * ledger.slotHours());
        double[] closing = new double[plan.slots()];
        double stock = product.storage().opening();
        boolean wasShort = false;
        for (int slot = 0; slot < plan.slots(); slot++) {
            boolean last = slot == plan.slots() - 1;
            double opening = stock;
            double charged = opening * kept - moved.charged()[slot];
            double untapped = charged + moved.made()[slot] - moved.used()[slot] - offtake.at(slot);
            double available = untapped + moved.tapped()[slot];
            stock = available - due[slot];
            if (product.hasTarget() && (delivering.get(slot) || last)) {
                ledger.always().add(Measure.DEMAND_DEVIATION, slot, Math.abs(stock));
                stock = Math.min(0, available);
            }
            double lowest = Math.min(Math.min(opening - moved.charged()[slot], untapped), stock);
            double missing = Math.max(
                    storage.backlog() == null ? storage.floor() - lowest : 0, last ? storage.closing() - stock : 0);
            boolean isShort = missing > noise;
            if (isShort && !wasShort) {
                fault(
                        delivering.get(slot) || last && available >= 0 ? "demand" : "stock",
                        product,
                        slot,
                        "is short by " + amount(missing, product));
            }
            wasShort = isShort;
            checkLimits(product, slot, stock - noise, moved.makers()[slot]);
            payForStock(product, slot, opening, stock);
            closing[slot] = stock;
        }
        if (product.isDemanded(Product.Demand.Kind.EXACTLY) && stock > storage.closing() + noise) {
            fault(
                    "demand",
                    product,
                    plan.slots() - 1,
                    "exceeds its demand by " + amount(stock - storage.closing(), product));
        }
        return output(product, made, Arrays.stream(due).sum() + offtake.sum(), Profile.of(closing));
    }

    private Assessment.Output output(Product product, double made, double taken, Profile stock) {
        double ordered = orders.getOrDefault(product.name(), 0.0);
        Product.Storage storage = product.storage();
        return new Assessment.Output(
                product.name(),
                product.unit(),
                made + ordered,
                product.demands().isEmpty() && product.offtake() == null && ordered == 0 ? null : taken + ordered,
                stock,
                storage.floor() > 0 ? storage.floor() : null,
                storage.most());
    }

    private void checkLimits(Product product, int slot, double stock, double makers) {
        Double most = product.storage().most();
        if (most != null && stock > most) {
            fault("stock", product, slot, "has room for only " + amount(most, product));
        }
        if (product.tools() != null && Tolerance.exceeds(makers, product.tools())) {
            fault(
                    "tools",
                    product,
                    slot,
                    "is made on " + Findings.number(makers) + " machines, but has tools for " + product.tools());
        }
    }

    private void payForStock(Product product, int slot, double opening, double closing) {
        String unit = product.unit() + "·h";
        double half = ledger.slotHours() / 2;
        ledger.always()
                .pay(
                        new Ledger.Line(Measure.HOLDING_COST, "Holding " + product.name(), unit),
                        slot,
                        half * (Math.max(0, opening) + Math.max(0, closing)),
                        product.storage().holding());
        Double backlog = product.storage().backlog();
        if (backlog != null) {
            ledger.always()
                    .pay(
                            new Ledger.Line(Measure.BACKLOG_COST, "Backlog of " + product.name(), unit),
                            slot,
                            half * (Math.max(0, -opening) + Math.max(0, -closing)),
                            backlog);
        }
    }

    private static String amount(double amount, Product product) {
        return Findings.number(amount) + " " + product.unit();
    }

    private void fault(String rule, Product product, int slot, String what) {
        findings.add(rule, slot, product.name() + " " + what, product.location());
    }
}
