package org.kilotakt.solver.sequence;

/** A search that cools down once in each run, from the sequences that are loaded. */
interface Annealer {
    /** Work is counted in the operations that moves change, and the slots that they touch. */
    double WORK_PER_SECOND = 6e7;

    /**
     * Cools faster than planned if the time would not last, and returns the work that it has done.
     *
     * @param heat a factor on the first temperature
     */
    double run(double heat, double work, double seconds);
}
