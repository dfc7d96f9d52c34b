/** Puts the charts of the report bundle on the screen. */
@NullMarked
package org.kilotakt.ui.editor.charts;

import org.jspecify.annotations.NullMarked;
