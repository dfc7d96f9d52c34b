/** Finds the best schedule for a goal, and proves how good it is. */
@NullMarked
package org.kilotakt.solver;

import org.jspecify.annotations.NullMarked;
