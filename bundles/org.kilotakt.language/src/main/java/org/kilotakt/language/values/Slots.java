package org.kilotakt.language.values;

import java.time.Duration;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Timeline;

/**
 * A horizon's slots, and the step that the plan gives, which they divide.
 *
 * @param step a list has a value for each of these, and a series of amounts its sum; an hour where the plan gives none
 */
public record Slots(Timeline timeline, Duration step, boolean isWritten) {
    /** The longest slots that fill the horizon. What is read or drawn for them is the same on every finer grid. */
    Timeline coarsest() {
        long length = timeline.seconds();
        long slot = Numbers.gcd(step.toSeconds(), length);
        return new Timeline(timeline.start(), Duration.ofSeconds(slot), (int) (length / slot));
    }

    /** In the plan's own steps, of which the last may pass the horizon's end. */
    Timeline written() {
        long length = timeline.seconds();
        return new Timeline(timeline.start(), step, (int) -Math.floorDiv(-length, step.toSeconds()));
    }

    public static Slots of(Timeline timeline) {
        return new Slots(timeline, timeline.step(), true);
    }
}
