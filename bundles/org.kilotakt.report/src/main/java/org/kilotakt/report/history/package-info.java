/** Where results are kept, so that no solve costs an earlier one. */
@NullMarked
package org.kilotakt.report.history;

import org.jspecify.annotations.NullMarked;
