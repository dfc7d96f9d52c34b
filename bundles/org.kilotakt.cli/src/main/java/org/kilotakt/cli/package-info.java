/** The command line. It starts without OSGi. */
@NullMarked
package org.kilotakt.cli;

import org.jspecify.annotations.NullMarked;
