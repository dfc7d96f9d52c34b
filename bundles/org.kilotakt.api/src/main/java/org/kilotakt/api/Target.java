package org.kilotakt.api;

import java.util.Locale;

/** What {@link PlanFile#generate} writes. */
public enum Target {
    MPS,
    LP,
    /** A Maven project on OR-Tools. */
    JAVA;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
