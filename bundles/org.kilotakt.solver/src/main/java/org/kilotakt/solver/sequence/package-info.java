/** Schedules jobs by their order on the machines and their start times, at a cost that does not grow with the horizon. */
@NullMarked
package org.kilotakt.solver.sequence;

import org.jspecify.annotations.NullMarked;
