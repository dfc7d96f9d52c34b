package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;

/**
 * One study, repeated with different settings.
 *
 * @param columns what was varied
 * @param size how many rows the whole sweep has
 * @param rows those that have been run, in the sweep's order
 */
public record SweepTable(List<String> columns, int size, List<Row> rows) implements Serializable {
    /**
     * @param settings one for each column
     * @param runs the names of its runs
     */
    public record Row(List<String> settings, List<String> runs, Result.Ending ending, Insights insights)
            implements Serializable {}
}
