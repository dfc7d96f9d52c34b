/** The text editor: a thin SWT layer over the services of language.ide. */
@NullMarked
package org.kilotakt.ui.editor;

import org.jspecify.annotations.NullMarked;
