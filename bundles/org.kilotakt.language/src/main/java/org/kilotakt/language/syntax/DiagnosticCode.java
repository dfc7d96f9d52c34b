package org.kilotakt.language.syntax;

import java.util.Locale;

/** The stable codes of diagnostics. The manual lists them all. */
public enum DiagnosticCode {
    SYNTAX,
    TOO_COMPLEX,
    UNREADABLE_FILE,
    UNKNOWN_NAME,
    DUPLICATE_NAME,
    AMBIGUOUS_NAME,
    CIRCULAR_NAME,
    HIDDEN_NAME,
    MISPLACED_NAME,
    REPEATED,
    MISSING,
    CONFLICT,
    NO_EFFECT,
    UNKNOWN_UNIT,
    UNIT_MISMATCH,
    MIXED_CURRENCIES,
    OUT_OF_RANGE,
    NOT_CONSTANT,
    NOT_LINEAR,
    WRONG_LENGTH,
    INVALID_TIME,
    ROUNDED,
    FINER_STEP,
    SERIES_COLUMN,
    SERIES_CONTENT,
    SERIES_GAP,
    TABLE_COLUMN,
    TABLE_CONTENT,
    FOREIGN_NUMBER,
    UNREACHABLE_STATE,
    DEAD_END,
    BROKEN_CHANGEOVER,
    UNMADE_PRODUCT,
    IMPOSSIBLE_DEMAND,
    LEFT_FOR_LATER,
    PASSED_OVER,
    STRANDED_POWER,
    WEIGHTS_SUM,
    INVALID_STUDY;

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
