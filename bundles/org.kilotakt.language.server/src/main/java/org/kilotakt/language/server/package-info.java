/** The Language Server Protocol. */
@NullMarked
package org.kilotakt.language.server;

import org.jspecify.annotations.NullMarked;
