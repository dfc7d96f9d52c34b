/** What solving gives: schedules, their audits, and the runs of a study. */
@NullMarked
package org.kilotakt.model.result;

import org.jspecify.annotations.NullMarked;
