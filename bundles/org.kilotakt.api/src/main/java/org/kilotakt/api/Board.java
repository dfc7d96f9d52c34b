package org.kilotakt.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.kilotakt.model.Location;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Holdup;
import org.kilotakt.model.result.Move;
import org.kilotakt.model.result.Placement;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.study.board.PinnedSchedule;

/** A result's schedule under the pins that its plan has now: why its orders end when they do, and what a move would cost. It may be shared between threads. */
public final class Board {
    private final PinnedSchedule schedule;

    private Board(PinnedSchedule schedule) {
        this.schedule = schedule;
    }

    /**
     * @param file where the result is from, for messages
     * @throws IOException if the schedule is not one for this plan; the message says why
     */
    public static Board of(PlanFile plan, Path file, Result result, Run run) throws PlanException, IOException {
        return new Board(Failures.ofPlan(() -> new PinnedSchedule(plan.resolver(), file, result, run)));
    }

    /** As the audit prices it. It may break rules. */
    public Solution solution() {
        return schedule.solution();
    }

    /** Whether a pin has moved anything since the solve. */
    public boolean isChanged() {
        return schedule.isChanged();
    }

    public Set<Activity.Task> pinned() {
        return schedule.pinned();
    }

    public Optional<Location> pinOf(String job, int operation) {
        return schedule.pinOf(job, operation);
    }

    /** Those that can run the operation; none if it cannot be moved. */
    public List<String> machinesFor(Placement placement) {
        return schedule.machinesFor(placement);
    }

    /** What a pin near this machine and first slot would do. Empty if the operation cannot run there. */
    public Optional<Move> tryOut(Placement wanted) {
        return schedule.tryOut(wanted);
    }

    /** @throws UsageException if the schedule lacks the job */
    public Holdup holdupOf(String job) {
        return Failures.ofRequest(() -> schedule.holdupOf(job));
    }
}
