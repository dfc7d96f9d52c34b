/** Loads {@code .plan} files. This is the last bundle that sees EMF. */
@NullMarked
package org.kilotakt.language;

import org.jspecify.annotations.NullMarked;
