package org.kilotakt.language.ide;

/** A stretch of text that an editor colours. */
public record Highlight(Role role, int offset, int length) {
    public enum Role {
        KEYWORD,
        /** A name at the place that declares it. */
        DECLARATION,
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
