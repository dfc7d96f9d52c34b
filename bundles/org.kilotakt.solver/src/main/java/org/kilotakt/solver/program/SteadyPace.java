package org.kilotakt.solver.program;

import java.util.List;
import org.kilotakt.model.Profile;

/**
 * How much of a product a plant that works evenly would have made by each slot. It is no rule, but shows demands to a search
 * that does not look as far as their dates. Amounts are counted in slots of full output.
 *
 * @param made in each slot
 * @param wanted by the end of each slot
 */
public record SteadyPace(List<Linear> made, Profile wanted, RowOrigin origin) {
    /** By how much it lags at the end of a slot, with the slots before {@code from} at these values. */
    public Linear lag(int from, int slot, double[] values) {
        int last = Math.min(slot, made.size() - 1);
        int first = Math.min(from, last);
        double before = made.subList(0, first).stream()
                .mapToDouble(each -> each.valueIn(values))
                .sum();
        return Linear.sum(made.subList(first, last + 1)).times(-1).plus(wanted.at(last) - before);
    }
}
