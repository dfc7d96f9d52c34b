package org.kilotakt.model.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the chosen sizes gain over the least ones. Amounts are for the horizon.
 *
 * @param saving by how much the profit is higher before the sizes are paid for
 * @param cost by how much more the sizes cost
 * @param outlay the same for the whole life, or for a year where the price recurs
 * @param yearly whether all prices recur
 * @param years until the saving has paid the outlay, if all time is like the horizon; null if it never does
 * @param proven whether the schedule with the least sizes is optimal
 */
public record Payback(
        double saving,
        double cost,
        double outlay,
        boolean yearly,
        @Nullable Double years,
        boolean proven) implements Serializable {}
