package org.kilotakt.model;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a plan departs from its text.
 *
 * @param overrides each of the form {@code NAME=EXPRESSION}, applied in order after the variant
 * @param shift how much later the horizon, due dates, releases and deadlines are
 * @param grid the slots must divide this time, also where the plan's own step is longer
 */
public record Scenario(
        @Nullable String variant,
        List<String> overrides,
        Duration shift,
        @Nullable Duration grid) implements Copyable<Scenario> {
    public static final Scenario AS_WRITTEN = new Scenario(null, List.of(), Duration.ZERO);

    public Scenario(@Nullable String variant, List<String> overrides, Duration shift) {
        this(variant, overrides, shift, null);
    }

    public static Scenario onGrid(Duration grid) {
        return new Scenario(null, List.of(), Duration.ZERO, grid);
    }

    public static Scenario ofVariant(@Nullable String variant) {
        return new Scenario(variant, List.of(), Duration.ZERO);
    }

    public static Scenario setting(List<String> overrides) {
        return new Scenario(null, List.copyOf(overrides), Duration.ZERO);
    }

    /** Where both name a variant or a grid, or set a value, the later one wins. */
    public Scenario then(Scenario later) {
        return new Scenario(
                later.variant != null ? later.variant : variant,
                Joined.lists(overrides, later.overrides),
                shift.plus(later.shift),
                later.grid != null ? later.grid : grid);
    }
}
