/** Writes a plan's mathematical program for other solvers and programs. */
@NullMarked
package org.kilotakt.generator;

import org.jspecify.annotations.NullMarked;
