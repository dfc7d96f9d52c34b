package org.kilotakt.series;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;

/** Gives a table's column as one value per slot. It refuses whatever it would have to guess. */
public final class SeriesReader {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,2})?");
    private static final DateTimeFormatter READABLE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm xxx", Locale.ROOT);

    private final SeriesQuery query;
    private final Timeline timeline;
    private final PlainTable table;
    private final int column;
    private final NavigableMap<Long, PlainTable.Row> rowsBySecond = new TreeMap<>();

    private SeriesReader(SeriesQuery query, Timeline timeline) throws SeriesException {
        this.query = query;
        this.timeline = timeline;
        table = PlainTable.read(query.table().file(), query.table().name());
        column = table.column(query.column());
    }

    public static Profile read(SeriesQuery query, Timeline timeline) throws SeriesException {
        SeriesReader reader = new SeriesReader(query, timeline);
        reader.placeRows();
        long resolution = reader.resolution();
        double[] values = new double[timeline.slots()];
        for (int slot = 0; slot < values.length; slot++) {
            values[slot] = reader.valueIn(slot, resolution);
        }
        return Profile.of(values);
    }

    private void placeRows() throws SeriesException {
        ZoneId zone = query.zone();
        Stamps stamps = new Stamps(
                table,
                zone != null ? zone : Stamps.zoneNamedIn(table.headers().get(0)).orElse(timeline.zone()));
        for (PlainTable.Row row : wantedRows()) {
            PlainTable.Row earlier = rowsBySecond.put(stamps.read(row).getEpochSecond(), row);
            if (earlier != null && !earlier.cell(column).equals(row.cell(column))) {
                throw table.fault(
                        row,
                        "a second value for " + row.cell(0) + "; the first is in row " + earlier.line(),
                        "choose rows with: where \"HEADER\" = \"VALUE\"");
            }
        }
    }

    private List<PlainTable.Row> wantedRows() throws SeriesException {
        List<PlainTable.Row> rows = table.rows();
        for (SeriesQuery.Filter filter : query.filters()) {
            rows = passing(rows, filter);
        }
        return rows;
    }

    private List<PlainTable.Row> passing(List<PlainTable.Row> all, SeriesQuery.Filter filter) throws SeriesException {
        int key = table.column(filter.column());
        List<PlainTable.Row> rows =
                all.stream().filter(row -> row.cell(key).equals(filter.value())).toList();
        if (rows.isEmpty()) {
            String known = table.rows().stream()
                    .map(row -> '"' + PlainTable.shorten(row.cell(key)) + '"')
                    .distinct()
                    .limit(12)
                    .collect(Collectors.joining(", "));
            throw new SeriesException(
                    SeriesException.Cause.COLUMN,
                    table.name() + " has no row where \"" + filter.column() + "\" is \"" + filter.value() + "\"",
                    "that column has " + known);
        }
        return rows;
    }

    /** How long a row's value holds: the least distance between two rows, so that a missing row shows as a gap. */
    private long resolution() {
        long[] seconds =
                rowsBySecond.keySet().stream().mapToLong(Long::longValue).toArray();
        return IntStream.range(1, seconds.length)
                .mapToLong(i -> seconds[i] - seconds[i - 1])
                .min()
                .orElse(timeline.step().toSeconds());
    }

    private double valueIn(int slot, long resolution) throws SeriesException {
        long start = timeline.startOf(slot).toEpochSecond();
        long end = start + timeline.step().toSeconds();
        double value = 0;
        for (long second = start; second < end; ) {
            Map.Entry<Long, PlainTable.Row> row = rowsBySecond.floorEntry(second);
            if (row == null || row.getKey() + resolution <= second) {
                throw gapAt(second, resolution);
            }
            long until = Math.min(end, row.getKey() + resolution);
            value += numberIn(row.getValue())
                    * ((double) (until - second) / (query.summed() ? resolution : end - start));
            second = until;
        }
        return value;
    }

    private double numberIn(PlainTable.Row row) throws SeriesException {
        // With more or fewer cells than headers, the value may have slipped into another column.
        if (!fitsHeaders(row)) {
            throw table.fault(
                    row,
                    "it has " + row.cells().size() + " cells under "
                            + table.headers().size() + " headers",
                    "numbers need a decimal point and no thousands mark");
        }
        String text = row.cell(column).strip();
        if (text.isEmpty()) {
            throw new SeriesException(
                    SeriesException.Cause.GAP,
                    table.name() + ", row " + row.line() + ": no value for " + row.cell(0),
                    null);
        }
        if (!NUMBER.matcher(text).matches()) {
            throw table.fault(
                    row,
                    "\"" + PlainTable.shorten(text) + "\" is not a number",
                    text.contains(",") ? "numbers need a decimal point and no thousands mark" : null);
        }
        return Double.parseDouble(text);
    }

    private boolean fitsHeaders(PlainTable.Row row) {
        int headers = table.headers().size();
        return row.cells().size() >= headers
                && row.cells().stream().skip(headers).allMatch(String::isBlank);
    }

    private SeriesException gapAt(long second, long resolution) {
        return new SeriesException(
                SeriesException.Cause.GAP,
                table.name() + " has no value for " + readable(second),
                "its rows run from " + readable(rowsBySecond.firstKey()) + " to "
                        + readable(rowsBySecond.lastKey() + resolution) + " in steps of "
                        + Numbers.plain(resolution / 60.0) + " min");
    }

    private String readable(long second) {
        return READABLE.format(Instant.ofEpochSecond(second).atZone(timeline.zone()));
    }
}
