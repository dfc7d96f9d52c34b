package org.kilotakt.solver.program;

import org.jspecify.annotations.Nullable;

/** @param spot where in the schedule it decides something; null for one that follows from others or spans the horizon */
public record Variable(
        Kind kind, double low, double high, @Nullable Spot spot, VariableName name) {
    public enum Kind {
        CONTINUOUS,
        INTEGER,
        /** Whole wherever the integers are, so nobody needs to branch on it. */
        IMPLIED
    }

    /**
     * @param owner the name of a machine or asset
     * @param optional whether it switches on something, such as making a product, that a plant at rest does without
     */
    public record Spot(String owner, int slot, boolean optional) {}

    /** Whether it is a chosen size, which stands in a row of every slot. */
    public boolean isSize() {
        return name.origin().rule().equals("size");
    }

    public boolean isWhole() {
        return kind != Kind.CONTINUOUS;
    }
}
