/** Arithmetic on fronts. It needs no solver. */
@NullMarked
package org.kilotakt.study.fronts;

import org.jspecify.annotations.NullMarked;
