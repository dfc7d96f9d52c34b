/** Ties a plan to an earlier schedule. */
@NullMarked
package org.kilotakt.study.replanning;

import org.jspecify.annotations.NullMarked;
