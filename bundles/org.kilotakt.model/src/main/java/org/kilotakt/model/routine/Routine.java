package org.kilotakt.model.routine;

import java.io.Serializable;
import org.kilotakt.model.Location;

/** What a plan describes in place of a horizon with machines. Times are in hours, and amounts in pieces or kg. */
public sealed interface Routine extends Serializable permits Cycle, Lots, Line {
    String name();

    Location location();

    /** Whether it repeats for ever, so that its costs, energy and emissions are per hour. */
    default boolean isSteady() {
        return true;
    }
}
