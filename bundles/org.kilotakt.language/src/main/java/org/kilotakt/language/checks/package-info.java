/** The checks of names and structure, which Xtext's validator runs. */
@NullMarked
package org.kilotakt.language.checks;

import org.jspecify.annotations.NullMarked;
