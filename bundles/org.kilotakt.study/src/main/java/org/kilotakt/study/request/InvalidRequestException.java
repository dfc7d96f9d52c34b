package org.kilotakt.study.request;

import java.util.List;
import org.kilotakt.model.Diagnostic;

/** What was asked for does not fit the plan. */
public final class InvalidRequestException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Diagnostic> diagnostics;

    public InvalidRequestException(String message) {
        this(message, List.of());
    }

    /** @param diagnostics the faults of the overrides, if they are the cause */
    public InvalidRequestException(String message, List<Diagnostic> diagnostics) {
        super(message);
        this.diagnostics = List.copyOf(diagnostics);
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
