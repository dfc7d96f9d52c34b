package org.kilotakt.solver.local;

/**
 * One thing that a machine can do in a slot.
 *
 * @param state by its number in the machine, like {@code product} in the plan and {@code setup} among the set-ups; −1 for none
 * @param level the speed, or the part of a divided slot, or the share of its power that a changeover draws
 * @param phase how many slots of its batch come before it; the next phase is the next mode
 * @param length of its batch; else 1
 */
record Mode(
        int index, Kind kind, int state, int product, int setup, double level, int phase, int length, SlotLoad load) {
    enum Kind {
        /** Not decided yet. */
        BLANK,
        WAITING,
        MAKING,
        OPERATING
    }

    boolean works() {
        return kind == Kind.MAKING || kind == Kind.OPERATING;
    }
}
