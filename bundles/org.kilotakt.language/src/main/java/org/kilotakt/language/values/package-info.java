/** Evaluates expressions and checks their units in the same pass. */
@NullMarked
package org.kilotakt.language.values;

import org.jspecify.annotations.NullMarked;
