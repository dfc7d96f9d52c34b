package org.kilotakt.solver.formulation;

import java.util.List;
import java.util.OptionalDouble;
import org.kilotakt.model.Product;
import org.kilotakt.model.StockLeeway;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/** Holds one product's stock to limits, with its {@link StockLeeway}. Times are counted in slots that have passed. */
final class StockLimits {
    private final OpenDecisions decisions;
    private final String name;
    private final Program program;
    private final StockLeeway leeway;
    private final double[] below;
    private final boolean inLots;

    StockLimits(TimetableContext site, Product product) {
        decisions = site.decisions();
        name = product.name();
        program = site.program();
        leeway = new StockLeeway(site.plan(), product);
        below = leeway.takenBelow();
        inLots = leeway.movesInLots();
    }

    /** Returns the stock with the range that is left to it. */
    Linear atLeast(Linear stock, double least, int time, RowOrigin cause) {
        double eased = eased(stock, least, below[time]);
        program.atMost(Linear.of(eased), stock, cause);
        return stock.within(eased, Double.POSITIVE_INFINITY);
    }

    /** Returns the stock with the range that is left to it. */
    Linear atMost(Linear stock, double most, int time, RowOrigin cause) {
        double eased = -eased(stock.times(-1), -most, inLots ? leeway.around(time, most) : 0);
        program.atMost(stock, Linear.of(eased), cause);
        return stock.within(Double.NEGATIVE_INFINITY, eased);
    }

    void keep(Product.Bound bound, int slot, List<Linear> stocks) {
        RowOrigin cause = new RowOrigin("stock", name, bound.location());
        double level = bound.level().at(slot);
        for (Linear stock : stocks) {
            if (bound.isFloor()) {
                atLeast(stock, level, slot + 1, cause);
            } else if (bound.scaling() == null) {
                atMost(stock, level, slot + 1, cause);
            } else {
                program.atMost(stock, decisions.scaled(bound.level(), bound.scaling(), null, slot), cause);
            }
        }
    }

    /** For a stock that must not be negative at the end of the horizon, and if {@code exactly}, not positive either. */
    void atEnd(Linear stock, boolean exactly, RowOrigin cause) {
        int end = below.length - 1;
        if (exactly && eased(stock, 0, below[end]) == 0 && eased(stock.times(-1), 0, below[end]) == 0) {
            program.equal(stock.times(-1), Linear.ZERO, cause);
            return;
        }
        atLeast(stock, 0, end, cause);
        if (exactly) {
            atMost(stock, 0, end, cause);
        }
    }

    /** On a grid, a limit gives way only to a value that the stock can take. So nearly all keep their round numbers. */
    private double eased(Linear stock, double least, double slack) {
        OptionalDouble step = stock.size() == 0 ? OptionalDouble.empty() : program.stepOf(stock);
        if (step.isEmpty()) {
            return least - slack;
        }
        double steps = Math.ceil((least - slack - stock.constant()) / step.getAsDouble());
        return Math.min(least, stock.constant() + steps * step.getAsDouble());
    }
}
