package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One study, repeated with different settings.
 *
 * @param columns what was varied
 * @param size how many rows the whole sweep has
 * @param rows those that have been run, in the sweep's order
 * @param shard null unless it is only a share of the sweep
 */
public record SweepTable(
        List<String> columns,
        int size,
        List<Row> rows,
        @Nullable Shard shard) implements Serializable {
    public static final int MOST_ROWS = 10_000;

    /**
     * @param number its place in the whole sweep, from 1; 0 in a file that does not say
     * @param settings one for each column
     * @param runs the names of its runs
     */
    public record Row(int number, List<String> settings, List<String> runs, Result.Ending ending, Insights insights)
            implements Serializable {}
}
