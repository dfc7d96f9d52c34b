package org.kilotakt.series;

/**
 * A series over a horizon, at its own resolution.
 *
 * @param starts the seconds from the horizon's start to each value's, ascending from 0
 * @param values where amounts are summed, those of a whole step at the rate of this time
 */
public record SeriesSteps(long[] starts, double[] values) {}
