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
 */
public record Scenario(@Nullable String variant, List<String> overrides, Duration shift) implements Serializable {
    public static final Scenario AS_WRITTEN = new Scenario(null, List.of(), Duration.ZERO);

    public static Scenario ofVariant(@Nullable String variant) {
        return new Scenario(variant, List.of(), Duration.ZERO);
    }

    public static Scenario setting(List<String> overrides) {
        return new Scenario(null, List.copyOf(overrides), Duration.ZERO);
    }

    /** Where both name a variant or set a value, the later one wins. */
    public Scenario then(Scenario later) {
        return new Scenario(
                later.variant != null ? later.variant : variant,
                Stream.concat(overrides.stream(), later.overrides.stream()).toList(),
                shift.plus(later.shift));
    }
}
