package org.kilotakt.api;

import java.util.List;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.study.request.InvalidPlanException;

/** The plan or its data has an error. */
public final class PlanException extends Exception {
    private static final long serialVersionUID = 1;

    private final transient List<Diagnostic> diagnostics;

    PlanException(InvalidPlanException cause) {
        super(cause.getMessage(), cause);
        diagnostics = cause.diagnostics();
    }

    /** The errors, and the warnings beside them. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
