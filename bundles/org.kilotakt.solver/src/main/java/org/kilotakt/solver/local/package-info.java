/** Simulated annealing on what each machine and asset does in each slot. */
@NullMarked
package org.kilotakt.solver.local;

import org.jspecify.annotations.NullMarked;
