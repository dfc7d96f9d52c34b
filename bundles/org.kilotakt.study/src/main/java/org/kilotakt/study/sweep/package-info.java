/** Repeats a study with other settings. */
@NullMarked
package org.kilotakt.study.sweep;

import org.jspecify.annotations.NullMarked;
