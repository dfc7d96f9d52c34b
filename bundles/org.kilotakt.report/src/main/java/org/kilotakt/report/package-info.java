/** Results for people and programs. Nothing here computes a measure. */
@NullMarked
package org.kilotakt.report;

import org.jspecify.annotations.NullMarked;
