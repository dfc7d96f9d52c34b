package org.kilotakt.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * @param levels the values that scale it to 0…1, if the plan gives them
 */
public record Objective(
        String name,
        boolean maximize,
        MeasureSum value,
        String unit,
        @Nullable Levels levels,
        Location location) implements Serializable {

    /** 1 or −1: the factor that turns its values into ones to minimize, and back. */
    public double sign() {
        return maximize ? -1 : 1;
    }

    public MeasureSum toMinimize() {
        return value.times(sign());
    }

    public record Levels(double low, double high) implements Serializable {}
}
