package org.kilotakt.series;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What takes the place of missing values.
 *
 * @param value for {@link Kind#VALUE}, in the declared unit
 * @param longest the longest gap that may be filled; null for any
 */
public record FillMethod(Kind kind, double value, @Nullable Duration longest) {
    public enum Kind {
        PREVIOUS,
        LINEAR,
        /** The value at the same time of the clock, as many weeks earlier as it takes. */
        LAST_WEEK,
        VALUE
    }
}
