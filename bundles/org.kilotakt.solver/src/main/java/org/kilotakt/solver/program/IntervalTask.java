package org.kilotakt.solver.program;

/** Takes {@code length} from {@code start} on, if {@code present} is 1. Both are single variables or constants. */
public record IntervalTask(Linear start, int length, Linear present) {}
