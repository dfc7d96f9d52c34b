package org.kilotakt.study.solve;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Origin;
import org.kilotakt.model.result.Progress;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.process.FinerSlotsRetry;
import org.kilotakt.study.process.SolverLauncher;
import org.kilotakt.study.process.SolverProcess;
import org.kilotakt.study.request.InvalidPlanException;
import org.kilotakt.study.request.PlanResolver;
import org.kilotakt.study.request.PreparedStudy;
import org.kilotakt.study.request.SolveRequest;
import org.kilotakt.study.sweep.SweepRunner;

/**
 * A study that has been checked, and can be waited for.
 *
 * @param warnings those of the plan as it is being solved
 * @param stopper ends it at once, with the best schedules so far
 */
public record RunningStudy(List<Diagnostic> warnings, FutureTask<Result> result, Runnable stopper) {
    /** Returns at once. The listener is called on another thread. */
    public static RunningStudy start(
            PlanResolver file, SolveRequest options, List<Path> classPath, Consumer<Progress> listener)
            throws InvalidPlanException {
        Instant begin = Instant.now();
        SolverLauncher launcher = new SolverLauncher(classPath);
        if (SolverProcess.isShort(options.settings())) {
            launcher.launchAhead();
        }
        try {
            return start(file, options, launcher, begin, listener);
        } catch (InvalidPlanException | RuntimeException e) {
            launcher.endWaiting();
            throw e;
        }
    }

    private static RunningStudy start(
            PlanResolver file,
            SolveRequest options,
            SolverLauncher launcher,
            Instant begin,
            Consumer<Progress> listener)
            throws InvalidPlanException {
        SolveTask task = new SolveTask(file, options);
        PreparedStudy prepared = task.preparation();
        if (prepared.study() instanceof Study.Sweep sweep) {
            launcher.endWaiting();
            SweepRunner runner = new SweepRunner(prepared, sweep, options, launcher.classPath(), begin);
            Origin origin = task.origin();
            return start(
                    prepared.warnings(), () -> runner.run(listener).from(origin, prepared.warnings()), runner::stop);
        }
        Consumer<Progress> labelling = progress -> listener.accept(task.labelled(progress));
        FinerSlotsRetry attempts = new FinerSlotsRetry(launcher);
        StudyRequest request = task.request(begin);
        // The digest of a large plan is computed while the solver starts.
        FutureTask<Origin> origin = new FutureTask<>(task::origin);
        RunningStudy running = start(
                prepared.warnings(),
                () -> {
                    AtomicReference<SolveTask> finer = new AtomicReference<>(task);
                    FinerSlotsRetry.Outcome outcome = attempts.run(
                            request,
                            prepared.finerGrid().orElse(null),
                            grid -> {
                                SolveTask again = new SolveTask(file, options.onGrid(grid));
                                finer.set(again);
                                return again.request(begin);
                            },
                            labelling);
                    SolveTask last = outcome.isFiner() ? requireNonNull(finer.get()) : task;
                    Result result = outcome.result();
                    StudyRequest loosened = result.isInfeasible() && result.ending() != Result.Ending.STOPPED
                            ? last.loosened(Instant.now()).orElse(null)
                            : null;
                    if (loosened != null) {
                        Result again = attempts.run(loosened, null, grid -> loosened, labelling)
                                .result();
                        result = again.hasSchedule() || result.runs().stream().noneMatch(Run::isAnswered)
                                ? again
                                : result;
                    }
                    return last.finished(result, outcome.isFiner() ? last.origin() : origin.get());
                },
                attempts::stop);
        origin.run();
        return running;
    }

    private static RunningStudy start(List<Diagnostic> warnings, Callable<Result> work, Runnable stopper) {
        FutureTask<Result> result = new FutureTask<>(work);
        Thread thread = new Thread(result, "Kilotakt solve");
        thread.setDaemon(true);
        thread.start();
        return new RunningStudy(warnings, result, stopper);
    }
}
