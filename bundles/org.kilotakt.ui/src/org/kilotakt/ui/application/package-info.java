/** Start-up, the window and its layout. */
@NullMarked
package org.kilotakt.ui.application;

import org.jspecify.annotations.NullMarked;
