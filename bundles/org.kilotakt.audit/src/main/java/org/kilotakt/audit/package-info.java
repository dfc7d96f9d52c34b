/** Replays a schedule segment by segment. It shares no code with the solver, so that each checks the other. */
@NullMarked
package org.kilotakt.audit;

import org.jspecify.annotations.NullMarked;
