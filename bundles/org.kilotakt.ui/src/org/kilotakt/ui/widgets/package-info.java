/** Small SWT parts that know nothing of plans. */
@NullMarked
package org.kilotakt.ui.widgets;

import org.jspecify.annotations.NullMarked;
