package org.kilotakt.api;

import java.util.List;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.study.request.InvalidRequestException;

/** What was asked for does not fit the plan: an unknown study, variant or series, or a faulty override. */
public final class UsageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final transient List<Diagnostic> diagnostics;

    UsageException(InvalidRequestException cause) {
        super(cause.getMessage(), cause);
        diagnostics = cause.diagnostics();
    }

    /** The faults of the overrides, if they are the cause. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
