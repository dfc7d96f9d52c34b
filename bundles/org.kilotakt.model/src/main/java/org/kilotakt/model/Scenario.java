package org.kilotakt.model;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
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
        @Default("null") @Nullable Duration grid) implements Serializable {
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
                Stream.concat(overrides.stream(), later.overrides.stream()).toList(),
                shift.plus(later.shift),
                later.grid != null ? later.grid : grid);
    }
}
