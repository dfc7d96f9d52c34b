/** How the planner's files, which stay where they are, become known to Eclipse. */
@NullMarked
package org.kilotakt.ui.editor.files;

import org.jspecify.annotations.NullMarked;
