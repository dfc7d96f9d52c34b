package org.kilotakt.solver.sequence;

/** What is taken of something that machines share. It books its excess and its cost in the figures. */
sealed interface SharedLoad permits ResourceLoad, StockLoad, PeriodSums {
    /** @param amount in each of these slots */
    void add(int from, int to, double amount);

    /** The figures must have been cleared. */
    void clear();
}
