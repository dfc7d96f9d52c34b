/** Text to syntax trees, and diagnostics that point back into the text. */
@NullMarked
package org.kilotakt.language.source;

import org.jspecify.annotations.NullMarked;
