package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Measure;

/**
 * One study, repeated with different settings.
 *
 * @param columns what was varied
 * @param size how many rows the whole sweep has
 * @param rows those that have been run, in the sweep's order
 * @param shard null unless it is only a share of the sweep
 * @param edition of the rules by which its figures were reached; 0 in a file that does not say
 * @param over null unless a column moves the horizon
 * @param totals over those horizons, for each combination of the other columns
 */
public record SweepTable(
        List<String> columns,
        int size,
        List<Row> rows,
        @Nullable Shard shard,
        int edition,
        @Nullable Horizons over,
        List<Total> totals)
        implements Copyable<SweepTable> {
    public static final int MOST_ROWS = 10_000;

    /** Raised when the same plan gets other figures, so that rows from before and after are never mixed. */
    public static final int EDITION = 1;

    private static final String AFTER_LABEL = ": ";

    /** Such as "order 540 pcs, variant night". */
    public static String label(List<String> columns, List<String> settings) {
        return IntStream.range(0, columns.size())
                .mapToObj(column -> columns.get(column) + " " + settings.get(column))
                .collect(Collectors.joining(", "));
    }

    /** The name that a run of a row has in the whole sweep. */
    public static String runName(String label, String own) {
        return label + AFTER_LABEL + own;
    }

    public String runName(Row row, String own) {
        return runName(label(columns, row.settings()), own);
    }

    /** The name that a run has within its row. */
    public String ownName(Row row, String run) {
        return run.substring(Math.min(run.length(), runName(row, "").length()));
    }

    public Optional<Row> rowOf(String run) {
        return rows.stream().filter(row -> row.runs().contains(run)).findFirst();
    }

    /**
     * @param number its place in the whole sweep, from 1; 0 in a file that does not say
     * @param settings one for each column
     * @param runs the names of its runs
     * @param warnings those that the plan has only under these settings
     */
    public record Row(
            int number,
            List<String> settings,
            List<String> runs,
            Result.Ending ending,
            Insights insights,
            List<Diagnostic> warnings)
            implements Serializable {}

    /** @param column counted from 0 */
    public record Horizons(int column, int count) implements Serializable {}

    /**
     * Several horizons together. Each billing period is paid once, at its highest peak.
     *
     * @param settings one for each other column
     * @param run which of each row's runs it adds up
     * @param horizons how many have a schedule, and so count
     * @param hoursTwice the time that lies in two of them, where a clock change has shortened a day
     * @param measures costs, emissions, energy and the highest peak; null for one that is unknown
     */
    public record Total(
            List<String> settings,
            String run,
            int horizons,
            double hoursTwice,
            Map<Measure, @Nullable Double> measures,
            List<BillItem> bill)
            implements Serializable {}
}
