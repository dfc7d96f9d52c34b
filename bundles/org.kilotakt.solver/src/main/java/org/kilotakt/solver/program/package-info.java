/** A mixed-integer program that knows no solver. Each row knows the line of the plan that it comes from. */
@NullMarked
package org.kilotakt.solver.program;

import org.jspecify.annotations.NullMarked;
