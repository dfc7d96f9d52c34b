/** The welcome page, the examples and the wizard for a new plan. */
@NullMarked
package org.kilotakt.ui.welcome;

import org.jspecify.annotations.NullMarked;
