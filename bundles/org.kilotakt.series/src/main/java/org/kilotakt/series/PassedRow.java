package org.kilotakt.series;

/**
 * A row of a file that is no part of a table.
 *
 * @param number as a spreadsheet counts
 * @param isNotable whether it could be taken for a record
 */
public record PassedRow(int number, String reason, boolean isNotable) {}
