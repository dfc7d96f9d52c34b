/** Dispatch lists, as CSV and as sheets of a workbook. */
@NullMarked
package org.kilotakt.exchange.dispatch;

import org.jspecify.annotations.NullMarked;
