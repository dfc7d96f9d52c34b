package org.kilotakt.series;

/** How to read 1,234. */
public enum DecimalMark {
    COMMA,
    POINT
}
