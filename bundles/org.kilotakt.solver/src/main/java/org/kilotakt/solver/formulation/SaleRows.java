package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Decision;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.RowOrigin;

/** What is sold of one product in each slot. To be added once all else that moves it is known. */
record SaleRows(TimetableContext site, Product product) {
    void add() {
        Product.Sale sale = product.sale();
        if (sale == null) {
            return;
        }
        RowOrigin origin = new RowOrigin("sale", product.name(), sale.location());
        Profile fastest = sale.fastest();
        double room = Objects.requireNonNullElse(product.storage().most(), Double.POSITIVE_INFINITY);
        double supply = product.storage().opening();
        List<Linear> rates = new ArrayList<>();
        for (int slot = 0; slot < site.slots(); slot++) {
            double inflow = Math.max(
                    0,
                    site.materials()
                            .change(product.name(), Materials.When.EVENLY, slot)
                            .high());
            double most = (Math.min(supply, room) + inflow) / site.hours();
            supply += inflow
                    + site.materials()
                            .change(product.name(), Materials.When.AT_END, slot)
                            .high();

            Linear rate = site.program()
                    .continuous(
                            fastest == null ? most : Math.min(most, fastest.at(slot)), origin.name("sold per h", slot));
            rates.add(rate);
            site.materials().flow(product.name(), slot, rate.times(-site.hours()), false);
        }
        Linear total = Linear.sum(rates).times(site.hours());
        if (sale.least() > 0) {
            site.program().atMost(Linear.of(sale.least()), total, origin);
        }
        Optional.ofNullable(sale.most())
                .ifPresent(most -> site.program().atMost(total, Linear.of(most.amount()), origin));
        site.accounts().priced(Measure.REVENUE, null, slot -> rates.get(slot).times(site.hours()), sale.price());
        site.decisions().add(Decision.Kind.SALE, product.name(), null, rates);
    }
}
