package org.kilotakt.solver.sequence;

import java.util.Arrays;

/**
 * What operations take from a stock and give to it. An operation takes all at its start, which is stricter than the
 * audit, where it draws evenly.
 */
final class StockLoad implements SharedLoad {
    /** Amounts are rounded, so a stock that is used up exactly may lack this much. The audit allows ten times more. */
    private static final double LEEWAY = 0x1p-24;

    private final double[] figures;
    private final double[] untouched;
    private final double[] spare;

    StockLoad(UsageTable.Stock stock, double[] figures) {
        this.figures = figures;
        untouched = Arrays.stream(stock.spare()).map(amount -> amount + LEEWAY).toArray();
        spare = untouched.clone();
    }

    @Override
    public void clear() {
        System.arraycopy(untouched, 0, spare, 0, spare.length);
    }

    /** The amount is gone from {@code from} to the horizon's end. */
    @Override
    public void add(int from, int to, double amount) {
        double excess = 0;
        for (int slot = from; slot < spare.length; slot++) {
            double before = spare[slot];
            spare[slot] = before - amount;
            excess += lack(spare[slot]) - lack(before);
        }
        figures[FigureIndex.RESOURCE_EXCESS] += excess;
    }

    /** The first slot from which so much can be spared for good. */
    int availableFrom(double amount) {
        int slot = spare.length;
        while (slot > 0 && spare[slot - 1] >= amount) {
            slot--;
        }
        return slot;
    }

    private static double lack(double level) {
        return level < 0 ? 2 * LEEWAY - level : 0;
    }
}
