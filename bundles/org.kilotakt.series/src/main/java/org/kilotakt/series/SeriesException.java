package org.kilotakt.series;

import org.jspecify.annotations.Nullable;

/** A table cannot be read as the plan says, or lacks values that the plan needs. */
public final class SeriesException extends Exception {
    private static final long serialVersionUID = 1;

    public enum Cause {
        FILE,
        COLUMN,
        CONTENT,
        GAP
    }

    private final Cause fault;
    private final @Nullable String hint;

    SeriesException(Cause fault, String message, @Nullable String hint) {
        super(message);
        this.fault = fault;
        this.hint = hint;
    }

    static SeriesException ofContent(String message, @Nullable String hint) {
        return new SeriesException(Cause.CONTENT, message, hint);
    }

    public Cause fault() {
        return fault;
    }

    public @Nullable String hint() {
        return hint;
    }
}
