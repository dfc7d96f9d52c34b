/** Turns a study into optimizations, and has every schedule audited before anyone sees it. */
@NullMarked
package org.kilotakt.study;

import org.jspecify.annotations.NullMarked;
