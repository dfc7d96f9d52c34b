/** Finds the statements that leave a plan without a schedule. */
@NullMarked
package org.kilotakt.study.conflict;

import org.jspecify.annotations.NullMarked;
