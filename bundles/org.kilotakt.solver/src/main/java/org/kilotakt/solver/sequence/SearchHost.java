package org.kilotakt.solver.sequence;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.engine.Stopwatch;

/** What a search needs of the portfolio that it runs in. */
public interface SearchHost {
    Stopwatch clock();

    double secondsLeft();

    boolean shouldStop();

    /** That of the best schedule of all methods; infinite without one. */
    double value();

    /** The share of that value which a schedule can change. An engine's gap is taken on the whole, so it shrinks by this. */
    double changeableShare();

    @Nullable
    Schedule bestSchedule();

    /** It is ignored unless it keeps the goal's limits and is the best so far. */
    void offer(Schedule schedule, Map<Measure, Double> measures);

    /** No schedule is below this; infinite if there is none at all. */
    void proved(double bound);
}
