/** What the language knows of each clause and its values. */
@NullMarked
package org.kilotakt.language.clauses;

import org.jspecify.annotations.NullMarked;
