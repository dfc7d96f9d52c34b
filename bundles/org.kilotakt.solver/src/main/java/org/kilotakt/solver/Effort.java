package org.kilotakt.solver;

import java.time.Duration;
import org.kilotakt.solver.engine.Stopwatch;

/**
 * How long and how hard to search.
 *
 * @param enough the search ends after this time if it has a schedule
 * @param most the search ends after this time in any case
 * @param gap value and bound may differ by this share of what a schedule can change in a proof
 * @param hasty whether HiGHS's verdict that there is no schedule stands without a second run to check it
 */
public record Effort(Duration enough, Duration most, double gap, Stopwatch clock, boolean hasty) {}
