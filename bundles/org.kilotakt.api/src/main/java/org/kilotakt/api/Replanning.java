package org.kilotakt.api;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a plan is solved again from an earlier schedule. Immutable. */
public final class Replanning {
    final Path earlier;
    final @Nullable String run;
    final @Nullable String time;
    final List<String> pins;
    final double changeCost;

    private Replanning(
            Path earlier, @Nullable String run, @Nullable String time, List<String> pins, double changeCost) {
        this.earlier = earlier;
        this.run = run;
        this.time = time;
        this.pins = pins;
        this.changeCost = changeCost;
    }

    /** @param earlier a result file, or dispatch lists as {@link Kilotakt#audit} takes them */
    public static Replanning from(Path earlier) {
        return new Replanning(earlier, null, null, List.of(), 0);
    }

    /** @param name needed where the result has several schedules */
    public Replanning withRun(@Nullable String name) {
        return new Replanning(earlier, name, time, pins, changeCost);
    }

    /** @param now as in a plan, such as {@code 2025-03-18 14:00}; each slot that has begun before it is frozen */
    public Replanning at(@Nullable String now) {
        return new Replanning(earlier, run, now, pins, changeCost);
    }

    /** @param names of machines, jobs, products, generators and batteries that stay as they were planned */
    public Replanning withPins(List<String> names) {
        return new Replanning(earlier, run, time, List.copyOf(names), changeCost);
    }

    /** @param perHour added to the first objective, in its unit, for each hour of planned work that moves or is dropped */
    public Replanning withChangeCost(double perHour) {
        if (!(perHour >= 0 && perHour <= 1e12)) {
            throw new IllegalArgumentException("the cost of a change must be at least 0");
        }
        return new Replanning(earlier, run, time, pins, perHour);
    }
}
