/** Turns the syntax of one variant into a plan, and checks its values on the way. */
@NullMarked
package org.kilotakt.language.lowering;

import org.jspecify.annotations.NullMarked;
