package org.kilotakt.model;

import java.io.Serializable;
import java.time.Duration;

/**
 * How a long horizon is solved window by window.
 *
 * @param step so much of each window is kept
 * @param lookAhead so much more is planned, and then planned again by the next window
 */
public record Rolling(Duration step, Duration lookAhead) implements Serializable {
    public Rolling {
        if (step.isNegative() || step.isZero() || lookAhead.isNegative()) {
            throw new IllegalArgumentException(
                    "a rolling horizon needs a step of more than zero, and a look-ahead of at least zero");
        }
    }
}
