/** The methods that work on a matrix: HiGHS, CP-SAT, dynamic programming, decomposition and relax-and-fix. */
@NullMarked
package org.kilotakt.solver.engine;

import org.jspecify.annotations.NullMarked;
