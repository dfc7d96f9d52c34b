/** The commands Solve, Plan Again, Stop and Generate, and the view of a running solve. */
@NullMarked
package org.kilotakt.ui.solve;

import org.jspecify.annotations.NullMarked;
