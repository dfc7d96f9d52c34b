/** Opens the manual in a browser. */
@NullMarked
package org.kilotakt.ui.help;

import org.jspecify.annotations.NullMarked;
