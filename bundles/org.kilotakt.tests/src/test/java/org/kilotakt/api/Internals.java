package org.kilotakt.api;

import org.kilotakt.model.PlanSource;
import org.kilotakt.model.result.Origin;
import org.kilotakt.study.request.PreparedStudy;
import org.kilotakt.study.solve.SolveTask;

/** Lets the tests of the whole reach what the facade hands down. */
public final class Internals {
    private Internals() {}

    public static SolveTask task(PlanFile file, SolveOptions options) throws PlanException {
        return Failures.ofPlan(() -> new SolveTask(file.resolver(), options.request()));
    }

    public static PreparedStudy prepared(PlanFile file, SolveOptions options) throws PlanException {
        return Failures.ofPlan(() -> new PreparedStudy(file.resolver(), options.request()));
    }

    public static PlanSource source(PlanFile file) {
        return file.resolver().source();
    }

    public static Origin origin(PlanFile file, SolveOptions options) throws PlanException {
        return Failures.ofPlan(task(file, options)::origin);
    }
}
