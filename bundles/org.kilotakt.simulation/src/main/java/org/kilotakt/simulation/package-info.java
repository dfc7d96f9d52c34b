/** What is sampled: the cases of wind, and lines whose workers learn and forget. */
@NullMarked
package org.kilotakt.simulation;

import org.jspecify.annotations.NullMarked;
