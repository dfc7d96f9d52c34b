/** A schedule as a planner changes and questions it. */
@NullMarked
package org.kilotakt.study.board;

import org.jspecify.annotations.NullMarked;
