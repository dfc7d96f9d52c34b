package org.kilotakt.study.optimize;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;

/**
 * Where a study stands.
 *
 * @param runs what its result would hold if it ended now
 * @param current the run that is being worked on, which may be only a means to an end
 * @param ending null while it goes on
 */
public record Snapshot(
        List<Run> runs,
        Insights insights,
        Run current,
        Result.@Nullable Ending ending,
        @Nullable String failure) implements Copyable<Snapshot> {
    public static Snapshot before(String study) {
        Run waiting = new Run(study, Status.UNKNOWN, List.of(), null);
        return new Snapshot(List.of(waiting), Insights.NONE, waiting, null, null);
    }

    public Snapshot ended(Result.Ending how, @Nullable String why) {
        return with(Snapshot::ending, how).with(Snapshot::failure, why);
    }
}
