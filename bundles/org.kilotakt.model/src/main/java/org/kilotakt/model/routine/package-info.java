/** The plans that have no horizon: repeating cycles, lots through two stages, and lines that learn. */
@NullMarked
package org.kilotakt.model.routine;

import org.jspecify.annotations.NullMarked;
