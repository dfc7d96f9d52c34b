/** Runs published cases through the command line, and holds the answers against known values. */
@NullMarked
package org.kilotakt.bench;

import org.jspecify.annotations.NullMarked;
