package org.kilotakt.model;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** @param levels the values that scale it to 0…1, if the plan gives them */
public record Objective(
        String name,
        boolean maximize,
        MeasureSum value,
        String unit,
        @Nullable Levels levels,
        Location location) implements Copyable<Objective> {
    /** 1 or −1: the factor that turns its values into ones to minimize, and back. */
    public double sign() {
        return maximize ? -1 : 1;
    }

    public MeasureSum toMinimize() {
        return value.times(sign());
    }

    public record Levels(double low, double high) implements Serializable {}

    /** The value of each of these, by its name. */
    public static Map<String, Double> valuesOf(List<Objective> objectives, Map<Measure, Double> measures) {
        Map<String, Double> values = new LinkedHashMap<>();
        objectives.forEach(
                objective -> values.put(objective.name(), objective.value().valueFor(measures)));
        return values;
    }
}
