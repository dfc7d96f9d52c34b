package org.kilotakt.api;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.study.request.ReplanRequest;

/** How a plan is solved again from an earlier schedule. Immutable. */
public final class Replanning {
    final ReplanRequest request;

    private Replanning(ReplanRequest request) {
        this.request = request;
    }

    /** @param earlier a result file, or dispatch lists as {@link Kilotakt#audit} takes them */
    public static Replanning from(Path earlier) {
        return new Replanning(new ReplanRequest(earlier, null, null, List.of(), 0, null));
    }

    /** @param name needed where the result has several schedules */
    public Replanning withRun(@Nullable String name) {
        return new Replanning(request.with(ReplanRequest::run, name));
    }

    /** @param now as in a plan, such as {@code 2025-03-18 14:00}; each slot that has begun before it is frozen */
    public Replanning at(@Nullable String now) {
        return new Replanning(request.with(ReplanRequest::time, now));
    }

    /** @param names of machines, jobs, products, generators and batteries that stay as they were planned */
    public Replanning withPins(List<String> names) {
        return new Replanning(request.with(ReplanRequest::pins, List.copyOf(names)));
    }

    /** @param perHour added to the first objective, in its unit, for each hour of planned work that moves or is dropped */
    public Replanning withChangeCost(double perHour) {
        if (!(perHour >= 0 && perHour <= 1e12)) {
            throw new IllegalArgumentException("the cost of a change must be at least 0");
        }
        return new Replanning(request.with(ReplanRequest::changeCost, perHour));
    }

    /** @param job one that the earlier schedule lacks; the runs then tell its earliest end, and what that costs and delays */
    public Replanning promising(@Nullable String job) {
        return new Replanning(request.with(ReplanRequest::promised, job));
    }
}
