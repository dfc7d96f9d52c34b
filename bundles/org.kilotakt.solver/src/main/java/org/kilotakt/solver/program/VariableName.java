package org.kilotakt.solver.program;

/** What a variable stands for, for those who read the program. Two variables may have the same name. */
public record VariableName(RowOrigin origin, String what, int slot) {
    /** The slot of one that spans the horizon. */
    public static final int HORIZON = -1;

    /** Its slot, with those that span the horizon after all slots. */
    public int order() {
        return slot == HORIZON ? Integer.MAX_VALUE / 2 : slot;
    }
}
