package org.kilotakt.model;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * An error or a warning about a plan or its data.
 *
 * @param code stable across releases, unlike the message
 * @param hint the likely remedy
 * @param sourceLine the text of the line that {@code location} starts in
 */
public record Diagnostic(
        Severity severity,
        String code,
        String message,
        @Nullable String hint,
        Location location,
        String sourceLine) implements Copyable<Diagnostic> {
    /** So that a damaged result file is refused when it is opened. */
    public Diagnostic {
        requireNonNull(code);
        requireNonNull(message);
        requireNonNull(location);
    }

    public enum Severity {
        ERROR,
        WARNING
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    /** The same, with a remark such as "in variant night" in brackets after its message. */
    public Diagnostic noting(String circumstance) {
        return with(Diagnostic::message, message + " (" + circumstance + ")");
    }

    /** For places that show a single line. */
    public String messageWithHint() {
        return hint == null ? message : message + " — " + hint;
    }
}
