package org.kilotakt.series;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What takes the place of missing values.
 *
 * @param longest the longest gap that may be filled; null for any
 */
public record FillMethod(Kind kind, @Nullable Duration longest) {
    public enum Kind {
        PREVIOUS,
        LINEAR,
        /** The value at the same time of the clock, as many weeks earlier as it takes. */
        LAST_WEEK,
        ZERO
    }
}
