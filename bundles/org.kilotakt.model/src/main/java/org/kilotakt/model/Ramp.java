package org.kilotakt.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How far the speed may change from one slot of a state to the next.
 *
 * @param most in points of the full speed, for the time that the plan names
 * @param slotShare how many of those times a slot is
 */
public record Ramp(@Nullable UpperLimit most, double slotShare) implements Serializable {
    /** As a share of the full speed. */
    public double perSlot() {
        return most == null ? 1 : most.amount() / 100 * slotShare;
    }
}
