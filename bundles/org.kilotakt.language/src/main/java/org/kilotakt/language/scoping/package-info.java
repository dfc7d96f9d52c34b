/** Which declarations a name can mean. */
@NullMarked
package org.kilotakt.language.scoping;

import org.jspecify.annotations.NullMarked;
