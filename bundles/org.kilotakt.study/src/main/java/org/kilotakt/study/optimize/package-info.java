/** One run of a study: its stages, its time, and the audit of what it finds. */
@NullMarked
package org.kilotakt.study.optimize;

import org.jspecify.annotations.NullMarked;
