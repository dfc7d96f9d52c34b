package org.kilotakt.series;

import java.util.List;

/**
 * A series over a horizon, at its own resolution.
 *
 * @param starts the seconds from the horizon's start to each value's, ascending from 0
 * @param values where amounts are summed, those of a whole step at the rate of this time
 * @param readings for each sheet, which column, unit, clock and stamps were taken, in words
 */
public record SeriesSteps(long[] starts, double[] values, List<String> readings) {}
