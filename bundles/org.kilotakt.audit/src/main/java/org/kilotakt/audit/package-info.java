/** Replays a schedule slot by slot. It shares no code with the solver, so that each checks the other. */
@NullMarked
package org.kilotakt.audit;

import org.jspecify.annotations.NullMarked;
