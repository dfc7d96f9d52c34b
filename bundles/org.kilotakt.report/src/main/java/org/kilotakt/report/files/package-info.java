/** The one way in which commands and the workbench write files. */
@NullMarked
package org.kilotakt.report.files;

import org.jspecify.annotations.NullMarked;
