/** From text to a syntax tree, with places and diagnostics. */
@NullMarked
package org.kilotakt.language.syntax;

import org.jspecify.annotations.NullMarked;
