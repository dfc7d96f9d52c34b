package org.kilotakt.api;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.result.Result;

/** A study that is under way. */
public final class Solving {
    private final List<Diagnostic> warnings;
    private final FutureTask<Result> task;
    private final Runnable stopper;

    Solving(List<Diagnostic> warnings, Callable<Result> work, Runnable stopper) {
        this.warnings = warnings;
        this.stopper = stopper;
        task = new FutureTask<>(work);
        Thread thread = new Thread(task, "Kilotakt solve");
        thread.setDaemon(true);
        thread.start();
    }

    /** Those of the plan as it is being solved. */
    public List<Diagnostic> warnings() {
        return warnings;
    }

    /** Ends the study at once. Its result keeps the best schedules so far. */
    public void stop() {
        stopper.run();
    }

    /** Waits for the end. A solver that fails gives a result too, whose ending says so. */
    public Result await() throws InterruptedException {
        try {
            return task.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        }
    }
}
