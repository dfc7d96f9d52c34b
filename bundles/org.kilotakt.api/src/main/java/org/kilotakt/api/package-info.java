/**
 * Load, check and solve plans from Java. This package is public, and so are the accessors of the records that it
 * returns; all other packages are internal.
 */
@NullMarked
package org.kilotakt.api;

import org.jspecify.annotations.NullMarked;
