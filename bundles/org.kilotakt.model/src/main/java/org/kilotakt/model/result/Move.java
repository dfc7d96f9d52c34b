package org.kilotakt.model.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A schedule in which the planner has put one operation somewhere else.
 *
 * @param after as the audit prices it; null if the work that makes way does not fit into the horizon
 * @param pushed how many other operations make way
 * @param broken the rules that it breaks, and that the schedule before did not
 */
public record Move(
        Placement placement, Solution before, @Nullable Solution after, int pushed, List<Violation> broken) {}
