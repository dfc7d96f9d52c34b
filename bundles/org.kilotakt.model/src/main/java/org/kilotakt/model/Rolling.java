package org.kilotakt.model;

import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * How a long horizon is solved window by window. Its times are read off the clock on the wall, so that windows keep
 * their time of day across a clock change.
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

    /**
     * @param kept the slot before which the window's schedule is kept
     * @param planned the slot before which it is planned
     */
    public record Ends(int kept, int planned) {}

    /** Those of each window, ascending. The last keeps all that is left of the horizon. */
    public List<Ends> windowsOf(Timeline timeline) {
        List<Ends> windows = new ArrayList<>();
        // No clock change is longer than a day, and longer times could overflow the calendar.
        Duration all = timeline.step().multipliedBy(timeline.slots()).plusDays(1);
        Duration stride = Collections.min(List.of(all, Collections.max(List.of(step, timeline.step()))));
        Duration further = Collections.min(List.of(all, lookAhead));
        LocalDateTime time = timeline.start().toLocalDateTime();
        for (int kept = 0; kept < timeline.slots(); ) {
            time = time.plus(stride);
            int slot = slotNearest(time, timeline);
            if (slot > kept) {
                kept = slot;
                windows.add(new Ends(kept, Math.max(kept, slotNearest(time.plus(further), timeline))));
            }
        }
        return windows;
    }

    private static int slotNearest(LocalDateTime time, Timeline timeline) {
        ZonedDateTime start = timeline.start();
        Duration elapsed = Duration.between(start, ZonedDateTime.ofLocal(time, timeline.zone(), start.getOffset()));
        return (int) Math.min(
                timeline.slots(),
                Math.round(elapsed.toSeconds() / (double) timeline.step().toSeconds()));
    }
}
