package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Product;
import org.kilotakt.model.StockCurve;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.NonlinearTerms;
import org.kilotakt.solver.program.RowOrigin;

/** What one product's stock and backlog cost, slot after slot. */
final class StockCosts {
    private final TimetableContext site;
    private final Product.Storage storage;
    private final StockCurve curve;
    private final RowOrigin origin;
    private final List<Linear> held = new ArrayList<>();
    private final List<Linear> owed = new ArrayList<>();

    StockCosts(TimetableContext site, Product.Storage storage, StockCurve curve, RowOrigin origin) {
        this.site = site;
        this.storage = storage;
        this.curve = curve;
        this.origin = origin;
    }

    /**
     * @param start the stock after the slot's charges
     * @param end the stock before its taps and deliveries
     * @param flow what comes in between, less what goes
     */
    void addSlot(Linear start, Linear end, Linear flow) {
        Linear missing = storage.backlog() == null
                ? Linear.ZERO
                : new NonlinearTerms(site.program()).meanShortfall(start, end, flow, origin);
        Linear mean = start.times(1 - curve.weightOfEnd()).plus(end.times(curve.weightOfEnd()));
        owed.add(missing);
        held.add(storage.backlog() == null ? mean : mean.plus(missing).within(0, Double.POSITIVE_INFINITY));
    }

    void pay() {
        double backlog = Objects.requireNonNullElse(storage.backlog(), 0.0);
        site.accounts().perSlot(Measure.HOLDING_COST, slot -> held.get(slot).times(site.hours() * storage.holding()));
        site.accounts().perSlot(Measure.BACKLOG_COST, slot -> owed.get(slot).times(site.hours() * backlog));
    }
}
