package org.kilotakt.model.result;

import java.util.List;
import org.kilotakt.model.Timeline;

/** What a machine does from one time to another. Both are in seconds from the moment that matters, and so may be negative. */
public record Spell(String machine, long from, long to, Activity activity) {
    /**
     * In the order of time on each machine.
     *
     * @param origin the seconds from the schedule's start to that moment
     */
    public static List<Spell> allOf(Schedule schedule, Timeline timeline, long origin) {
        long step = timeline.step().toSeconds();
        return schedule.machines().entrySet().stream()
                .flatMap(own -> own.getValue().segments().stream()
                        .map(segment -> new Spell(
                                own.getKey(),
                                segment.from() * step - origin,
                                segment.to() * step - origin,
                                segment.activity())))
                .toList();
    }

    public double hoursBefore() {
        return Math.max(0, Math.min(0, to) - from) / 3600.0;
    }

    public double hoursAfter() {
        return Math.max(0, to - Math.max(0, from)) / 3600.0;
    }
}
