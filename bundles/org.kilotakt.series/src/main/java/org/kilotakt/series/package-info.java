/** Reads a column of a user's table as values over time. */
@NullMarked
package org.kilotakt.series;

import org.jspecify.annotations.NullMarked;
