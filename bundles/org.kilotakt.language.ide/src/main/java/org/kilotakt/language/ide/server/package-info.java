/** The editing features over the Language Server Protocol. It translates, and holds no rule of the language. */
@NullMarked
package org.kilotakt.language.ide.server;

import org.jspecify.annotations.NullMarked;
