package org.kilotakt.cli;

import org.kilotakt.model.result.Result;

/** Scripts rely on these. */
final class ExitCode {
    static final int DONE = 0;
    static final int PLAN_ERROR = 1;
    static final int USAGE = 2;
    static final int INFEASIBLE = 3;
    static final int NO_SCHEDULE = 4;
    static final int FAILURE = 5;

    private ExitCode() {}

    static int of(Result result) {
        if (result.ending() == Result.Ending.FAILED) {
            return FAILURE;
        }
        if (result.hasSchedule()) {
            return DONE;
        }
        return result.isInfeasible() ? INFEASIBLE : NO_SCHEDULE;
    }
}
