package org.kilotakt.series;

/** How to read 03/04/2025. */
public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST
}
