package org.kilotakt.model;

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
        String sourceLine) {
    public enum Severity {
        ERROR,
        WARNING
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }
}
