/** Cuts windows out of a long plan, each beginning where the schedule so far has left the plant. */
@NullMarked
package org.kilotakt.study.rolling;

import org.jspecify.annotations.NullMarked;
