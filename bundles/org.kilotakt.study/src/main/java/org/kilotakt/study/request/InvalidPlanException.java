package org.kilotakt.study.request;

import java.util.List;
import java.util.stream.Collectors;
import org.kilotakt.model.Diagnostic;

/** The plan or its data has an error. */
public final class InvalidPlanException extends Exception {
    private static final long serialVersionUID = 1;

    private final transient List<Diagnostic> diagnostics;

    public InvalidPlanException(List<Diagnostic> diagnostics) {
        super(diagnostics.stream()
                .filter(Diagnostic::isError)
                .map(error -> error.location() + ": " + error.message())
                .collect(Collectors.joining("\n")));
        this.diagnostics = List.copyOf(diagnostics);
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
