package org.kilotakt.model;

import java.io.Serializable;

/**
 * A price or factor that the plan needs for a measure, and does not give. The measure is then unknown.
 *
 * @param words such as "fuel gas does not say what it 'emits'"
 */
public record Omission(Measure measure, String words) implements Serializable {
    /** Whether the other measure is this one, or rests on it. */
    public boolean affects(Measure other) {
        return Measure.restsOn(other, measure);
    }
}
