@NullMarked
package org.kilotakt.ui.welcome;

import org.jspecify.annotations.NullMarked;
