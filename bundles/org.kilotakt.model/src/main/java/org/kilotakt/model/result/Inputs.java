package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Method;
import org.kilotakt.model.Profile;

/**
 * What a result was made from, so that it can be read without the plan's files.
 *
 * @param texts of the plan and its imports, by their paths from the plan's folder
 * @param series as the plan sees them, in their declared units
 * @param tables the cells that the plan uses, row by row
 */
public record Inputs(
        Map<String, String> texts,
        Map<String, Series> series,
        Map<String, List<Map<String, String>>> tables,
        Settings settings)
        implements Serializable {
    public record Series(String unit, Profile values) implements Serializable {}

    /** @param limitSeconds null where each run had a minute; with {@code countsWork}, units of work */
    public record Settings(
            @Nullable Double limitSeconds,
            boolean countsWork,
            double gap,
            int threads,
            int seed,
            List<Method> methods,
            @Nullable Windows rolling,
            @Nullable Replanning replanning)
            implements Copyable<Settings> {}

    public record Windows(double stepHours, double lookAheadHours) implements Serializable {}

    /**
     * @param changeCost in the first objective's unit, for each hour of work that moves
     * @param handover what the horizon before this one left to it
     * @param notes what was carried over and what was not, and the rules that the past has broken
     */
    public record Replanning(
            String from,
            String frozenUntil,
            List<String> pins,
            double changeCost,
            @Nullable Handover handover,
            @Nullable List<String> notes)
            implements Copyable<Replanning> {}
}
