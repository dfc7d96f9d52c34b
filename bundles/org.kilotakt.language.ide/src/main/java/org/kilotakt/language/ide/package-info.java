/** Editing features that any editor can offer. Nothing here needs SWT. */
@NullMarked
package org.kilotakt.language.ide;

import org.jspecify.annotations.NullMarked;
