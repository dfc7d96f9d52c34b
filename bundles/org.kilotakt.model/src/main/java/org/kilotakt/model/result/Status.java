package org.kilotakt.model.result;

import java.util.Locale;

/** How much is known about a run's schedule. */
public enum Status {
    /** Proven best within the gap that was asked for. */
    OPTIMAL,
    /** Valid, but a better one may exist. */
    FEASIBLE,
    /** Proven not to exist. */
    INFEASIBLE,
    /** None was found, but one may exist. */
    UNKNOWN,
    /** Valid, but only for the jobs that fit. It follows a run that has no schedule for all of them. */
    PARTIAL;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
