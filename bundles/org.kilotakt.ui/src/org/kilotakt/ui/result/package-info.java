/** The viewer of a study's result. */
@NullMarked
package org.kilotakt.ui.result;

import org.jspecify.annotations.NullMarked;
