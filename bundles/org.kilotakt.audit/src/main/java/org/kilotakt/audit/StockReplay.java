package org.kilotakt.audit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Assessment;

/** Follows each product's stock, and holds it against demands, room and tools. */
final class StockReplay {
    private final Plan plan;
    private final Ledger ledger;
    private final Findings findings;
    private final Map<String, Movements> movements = new HashMap<>();

    private record Movements(double[] made, double[] used, int[] makers) {}

    StockReplay(Plan plan, Ledger ledger, Findings findings) {
        this.plan = plan;
        this.ledger = ledger;
        this.findings = findings;
    }

    void make(String product, int slot, double amount, Map<String, Double> inputs) {
        movementsOf(product).made()[slot] += amount;
        movementsOf(product).makers()[slot]++;
        inputs.forEach((input, share) -> movementsOf(input).used()[slot] += share * amount);
    }

    List<Assessment.Output> replay() {
        return plan.products().stream().map(this::replay).toList();
    }

    private Movements movementsOf(String product) {
        return movements.computeIfAbsent(
                product,
                key -> new Movements(new double[plan.slots()], new double[plan.slots()], new int[plan.slots()]));
    }

    private Assessment.Output replay(Product product) {
        Movements moved = movementsOf(product.name());
        double[] due = new double[plan.slots()];
        BitSet delivering = new BitSet();
        for (Product.Demand demand : product.demands()) {
            due[demand.due() - 1] += demand.amount();
            delivering.set(demand.due() - 1);
        }
        double made = Arrays.stream(moved.made()).sum();
        double noise = Tolerance.around(made + product.storage().opening());
        double[] closing = new double[plan.slots()];
        double stock = product.storage().opening();
        boolean wasShort = false;
        for (int slot = 0; slot < plan.slots(); slot++) {
            boolean last = slot == plan.slots() - 1;
            double opening = stock;
            double available = opening + moved.made()[slot] - moved.used()[slot];
            stock = available - due[slot];
            if (product.hasTarget() && (delivering.get(slot) || last)) {
                ledger.always().add(Measure.DEMAND_DEVIATION, slot, Math.abs(stock));
                stock = Math.min(0, available);
            }
            boolean isShort = stock < -noise && (last || product.storage().backlog() == null);
            if (isShort && !wasShort) {
                fault(
                        delivering.get(slot) || last && available >= 0 ? "demand" : "stock",
                        product,
                        slot,
                        "is short by " + amount(-stock, product));
            }
            wasShort = isShort;
            checkLimits(product, slot, stock - noise, moved.makers()[slot]);
            charge(product, slot, opening, stock);
            closing[slot] = stock;
        }
        if (product.isDemanded(Product.Demand.Kind.EXACTLY) && stock > noise) {
            fault("demand", product, plan.slots() - 1, "exceeds its demand by " + amount(stock, product));
        }
        return new Assessment.Output(
                product.name(),
                product.unit(),
                made,
                product.demands().isEmpty() ? null : Arrays.stream(due).sum(),
                Profile.of(closing));
    }

    private void checkLimits(Product product, int slot, double stock, int makers) {
        Double most = product.storage().most();
        if (most != null && stock > most) {
            fault("stock", product, slot, "has room for only " + amount(most, product));
        }
        if (product.tools() != null && makers > product.tools()) {
            fault("tools", product, slot, "is made on " + makers + " machines, but has tools for " + product.tools());
        }
    }

    private void charge(Product product, int slot, double opening, double closing) {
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
