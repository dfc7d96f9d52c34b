/** The Solve and Stop commands. */
@NullMarked
package org.kilotakt.ui.solve;

import org.jspecify.annotations.NullMarked;
