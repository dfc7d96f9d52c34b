/** The one way to replace a file, and to read one that a user names. */
@NullMarked
package org.kilotakt.exchange.files;

import org.jspecify.annotations.NullMarked;
