package org.kilotakt.study.process;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.CapacityCheck;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.Conflict;
import org.kilotakt.model.result.Progress;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.request.InvalidPlanException;
import org.kilotakt.study.request.InvalidRequestException;

/** Solves a study, and again in finer slots if there is no schedule in its own. So rounding alone never makes a plan infeasible. */
public final class FinerSlotsRetry {
    /** The least time that the finer slots get to name their own conflict, once they are known to have no schedule. */
    private static final Duration TIME_FOR_CONFLICT = Duration.ofSeconds(2);

    private final SolverLauncher launcher;
    private @Nullable SolverProcess process;
    private boolean stopped;

    /** The study in finer slots. */
    public interface Finer {
        StudyRequest on(Duration grid) throws InvalidPlanException;
    }

    /** @param isFiner whether the result is that of the finer slots */
    public record Outcome(Result result, boolean isFiner) {}

    public FinerSlotsRetry(SolverLauncher launcher) {
        this.launcher = launcher;
    }

    /** @param grid null if nothing in the plan is rounded */
    public Outcome run(StudyRequest request, @Nullable Duration grid, Finer finer, Consumer<Progress> listener) {
        Result first = start(request).run(listener);
        if (grid == null || !first.isInfeasible() || first.failure() != null) {
            return new Outcome(first, false);
        }
        StudyRequest again;
        try {
            again = finer.on(grid);
        } catch (InvalidPlanException | InvalidRequestException e) {
            // The finer slots pass a limit of size.
            return new Outcome(unsettled(first, first.ending()), false);
        }
        if (!CapacityCheck.overloadsOf(again.plan()).isEmpty()) {
            return new Outcome(first, false);
        }
        Result second = runAgain(again, Collections.max(List.of(TIME_FOR_CONFLICT, first.elapsed())), listener);
        if (second.failure() != null || second.hasSchedule() || second.isInfeasible() && isExplained(second)) {
            return new Outcome(second, true);
        }
        return new Outcome(second.isInfeasible() ? first : unsettled(first, second.ending()), false);
    }

    public synchronized void stop() {
        stopped = true;
        Optional.ofNullable(process).ifPresent(SolverProcess::stop);
    }

    private Result runAgain(StudyRequest request, Duration patience, Consumer<Progress> listener) {
        SolverProcess again = start(request);
        AtomicBoolean decided = new AtomicBoolean();
        return again.run(progress -> {
            boolean infeasible = progress.run().status() == Status.INFEASIBLE;
            if ((infeasible || progress.run().isAnswered())
                    && !decided.getAndSet(true)
                    && infeasible
                    && request.remarks()) {
                CompletableFuture.delayedExecutor(patience.toMillis(), TimeUnit.MILLISECONDS)
                        .execute(again::stop);
            }
            listener.accept(progress);
        });
    }

    private synchronized SolverProcess start(StudyRequest request) {
        SolverProcess next = new SolverProcess(request, launcher);
        process = next;
        if (stopped) {
            next.stop();
        }
        return next;
    }

    private static boolean isExplained(Result result) {
        return (result.ending() == Result.Ending.COMPLETED
                        || result.runs().size() > result.wholeRuns().size())
                && result.runs().get(0).remarks().conflict() != null;
    }

    /** Finer slots may have a schedule, so all that is known is why the plan's own have none. */
    private static Result unsettled(Result result, Result.Ending ending) {
        String step = Wording.duration(result.backdrop().timeline().step().toSeconds());
        List<Run> runs = result.runs().stream()
                .map(run -> run.status() == Status.PARTIAL
                        ? run
                        : new Run(
                                run.name(),
                                Status.UNKNOWN,
                                run.stages(),
                                null,
                                Remarks.of(Optional.ofNullable(run.remarks().conflict())
                                        .map(own -> own.with(Conflict::step, step))
                                        .orElse(null))))
                .toList();
        return result.with(Result::runs, runs).with(Result::ending, ending);
    }
}
