package org.kilotakt.api;

import java.util.List;
import java.util.concurrent.ExecutionException;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.result.Result;
import org.kilotakt.study.solve.RunningStudy;

/** A study that is under way. */
public final class Solving {
    private final RunningStudy study;

    Solving(RunningStudy study) {
        this.study = study;
    }

    /** Those of the plan as it is being solved. */
    public List<Diagnostic> warnings() {
        return study.warnings();
    }

    /** Ends the study at once. Its result keeps the best schedules so far. */
    public void stop() {
        study.stopper().run();
    }

    /** Waits for the end. A solver that fails gives a result too, whose ending says so. */
    public Result await() throws InterruptedException {
        try {
            return study.result().get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        }
    }
}
