package org.kilotakt.solver.lots;

/**
 * What the machine does in each slot.
 *
 * @param setups by time from 0 to the end, the product that it is set up for, or is being set up for
 */
record LotSequence(Step[] steps, int[] setups) {
    enum Step {
        REST,
        MAKE,
        CHANGE
    }
}
