package org.kilotakt.series;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a plan says of a list's rows.
 *
 * @param takesHidden null if hidden rows are an error
 * @param zeros the headers under which an empty cell is 0
 * @param repeated those under which it repeats the cell above
 * @param grid the headers that stand for a grid's side, top and cells; empty if the list is none
 */
public record ListOptions(
        @Nullable Boolean takesHidden, List<String> zeros, List<String> repeated, List<String> grid) {}
