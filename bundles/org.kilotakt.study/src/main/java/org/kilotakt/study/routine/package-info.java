/** Studies of plans without a horizon. */
@NullMarked
package org.kilotakt.study.routine;

import org.jspecify.annotations.NullMarked;
