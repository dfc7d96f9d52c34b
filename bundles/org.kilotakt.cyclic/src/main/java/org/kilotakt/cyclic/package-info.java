/** Finds the best round of a cycle or of lots. */
@NullMarked
package org.kilotakt.cyclic;

import org.jspecify.annotations.NullMarked;
