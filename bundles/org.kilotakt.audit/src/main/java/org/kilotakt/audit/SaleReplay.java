package org.kilotakt.audit;

import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.UpperLimit;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.Schedule;

/** What is sold of one product keeps to its limits, leaves the stock, and earns its price. */
record SaleReplay(Plan plan, Product product, Ledger ledger, Violations violations) {
    /** Returns the amount, or null for a product that is not for sale. */
    @Nullable
    Double replay(Schedule schedule, StockMovements moved) {
        Product.Sale sale = product.sale();
        if (sale == null) {
            return null;
        }
        Profile rate =
                schedule.decided(Decision.Kind.SALE, product.name(), 0).orElse(Profile.constant(plan.slots(), 0));
        Profile fastest = sale.fastest();
        Ledger.Line line = new Ledger.Line(Measure.REVENUE, "Sales of " + product.name(), product.unit());
        moved.used().add(new Span(0, plan.slots()), rate, plan.slotHours());
        for (int slot = 0; slot < plan.slots(); slot++) {
            ledger.always().pay(line, slot, rate.at(slot) * plan.slotHours(), sale.price());
            if (Tolerance.oversteps(0, rate.at(slot))
                    || fastest != null && Tolerance.oversteps(rate.at(slot), fastest.at(slot))) {
                violations.add(
                        "sale",
                        slot,
                        product.name() + " cannot be sold at " + Violations.number(rate.at(slot)) + " " + product.unit()
                                + "/h",
                        sale.location());
            }
        }
        double total = rate.sum() * plan.slotHours();
        UpperLimit most = sale.most();
        if (Tolerance.exceeds(sale.least(), total) || most != null && Tolerance.exceeds(total, most.amount())) {
            violations.add(
                    "sale",
                    null,
                    Violations.number(total) + " " + product.unit() + " of " + product.name() + " cannot be sold",
                    sale.location());
        }
        return total;
    }
}
