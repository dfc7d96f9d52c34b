package org.kilotakt.solver.program;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * So many units of flow through a graph without cycles, from node 0 to the last node. Arcs lead from lower to higher
 * nodes, and are sorted by where they start.
 *
 * @param variables the flow on each arc
 * @param rows those that say so
 * @param volume what other rows imply of its only path, if anything
 */
public record Network(
        int units,
        int nodes,
        int[] from,
        int[] to,
        int[] variables,
        List<Constraint> rows,
        @Nullable Volume volume) {
    /** The amounts of the path's arcs add up to the total. */
    public record Volume(int[] amounts, int total) {}

    public int arcs() {
        return variables.length;
    }
}
