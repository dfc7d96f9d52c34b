/** The kept results of a plan. */
@NullMarked
package org.kilotakt.exchange.history;

import org.jspecify.annotations.NullMarked;
