/** Finding and opening plan files, which stay where the planner keeps them. */
@NullMarked
package org.kilotakt.ui.files;

import org.jspecify.annotations.NullMarked;
