/** The result file, and fronts. */
@NullMarked
package org.kilotakt.exchange.result;

import org.jspecify.annotations.NullMarked;
