package org.kilotakt.api;

import org.kilotakt.study.request.InvalidPlanException;
import org.kilotakt.study.request.InvalidRequestException;

/** Turns the exceptions of the inner bundles into those that the facade promises. */
final class Failures {
    private Failures() {}

    interface Step<T, E extends Exception> {
        T run() throws InvalidPlanException, E;
    }

    interface StepWithoutPlan<T, E extends Exception> {
        T run() throws E;
    }

    static <T, E extends Exception> T ofPlan(Step<T, E> step) throws PlanException, E {
        try {
            return step.run();
        } catch (InvalidPlanException e) {
            throw new PlanException(e);
        } catch (InvalidRequestException e) {
            throw new UsageException(e);
        }
    }

    static <T, E extends Exception> T ofRequest(StepWithoutPlan<T, E> step) throws E {
        try {
            return step.run();
        } catch (InvalidRequestException e) {
            throw new UsageException(e);
        }
    }
}
