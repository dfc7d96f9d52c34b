/** Schedules jobs by their order on the machines and their start times. A move costs the same on any horizon. */
@NullMarked
package org.kilotakt.solver.sequence;

import org.jspecify.annotations.NullMarked;
