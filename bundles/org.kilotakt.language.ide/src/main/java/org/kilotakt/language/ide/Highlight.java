package org.kilotakt.language.ide;

/** A stretch of text that an editor colours. */
public record Highlight(Role role, int offset, int length) {
    public enum Role {
        KEYWORD,
        /** A name at the place that declares it. */
        DECLARATION,
        /** A measure, {@code rate} or {@code speed}, unless the plan has its own. */
        PREDEFINED,
        /** A use of a series or of an uncertain value. */
        SERIES,
        /** Also the digits of dates and times. */
        NUMBER,
        UNIT,
        TEXT,
        COMMENT
    }

    public int end() {
        return offset + length;
    }
}
