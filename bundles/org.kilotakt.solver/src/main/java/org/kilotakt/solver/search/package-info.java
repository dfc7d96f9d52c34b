/** A schedule that can be changed a little, valued again at the cost of the change alone, and changed back. */
@NullMarked
package org.kilotakt.solver.search;

import org.jspecify.annotations.NullMarked;
