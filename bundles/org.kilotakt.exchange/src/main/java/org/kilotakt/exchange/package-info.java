/** The digest, by which stored results know their plans. */
@NullMarked
package org.kilotakt.exchange;

import org.jspecify.annotations.NullMarked;
