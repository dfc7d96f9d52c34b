package org.kilotakt.language.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Location;
import org.kilotakt.model.Wording;
import org.kilotakt.series.PassedRow;
import org.kilotakt.series.RecordList;

/** A table's rows as the plan sees them, and those of its file that it passes over. */
public final class TableView {
    private static final int MOST_NAMED = 5;

    static final TableView UNREAD = new TableView(null, List.of(), List.of());

    private final @Nullable RecordList records;
    private final List<String> headers;
    private final List<RecordRow> rows;

    TableView(@Nullable RecordList records, List<String> headers, List<RecordRow> rows) {
        this.records = records;
        this.headers = headers;
        this.rows = rows;
    }

    public boolean isRead() {
        return records != null;
    }

    List<RecordRow> rows() {
        return rows;
    }

    /** As they are written. */
    public List<Map<String, String>> cells() {
        return rows.stream().map(RecordRow::cells).toList();
    }

    /** The headers, and then each row with its number in the file. Numbers and dates are in one plain form. */
    public List<List<String>> asRead() {
        return Stream.concat(
                        Stream.of(Joined.lists(List.of("row"), headers)),
                        rows.stream()
                                .map(row -> Joined.lists(
                                        List.of(Integer.toString(row.records().number(row.index()))),
                                        headers.stream().map(row::asRead).toList())))
                .toList();
    }

    /** The first rows, each with its place in its file and its cells in one line. */
    public Map<Location, String> firstRows(int most) {
        return rows.stream()
                .limit(most)
                .collect(Collectors.toMap(
                        RecordRow::origin,
                        row -> String.join(
                                ", ",
                                headers.stream()
                                        .map(row::cell)
                                        .filter(cell -> !cell.isEmpty())
                                        .toList()),
                        (one, other) -> one,
                        LinkedHashMap::new));
    }

    /** In sentences, a line each. */
    public String reading(int mostNamed) {
        return records == null
                ? ""
                : Stream.concat(
                                Stream.of(rows.size() + (rows.size() == 1 ? " row of " : " rows of ") + records.name()
                                        + "."),
                                inWords(records.passed(), mostNamed).map(words -> "Passed over: " + words + "."))
                        .collect(Collectors.joining("\n"));
    }

    /** Those that a planner may have expected in the table. */
    Stream<String> notable() {
        return inWords(
                records == null
                        ? List.of()
                        : records.passed().stream().filter(PassedRow::isNotable).toList(),
                MOST_NAMED);
    }

    private static Stream<String> inWords(List<PassedRow> passed, int mostNamed) {
        return passed.stream()
                .collect(Collectors.groupingBy(
                        PassedRow::reason,
                        LinkedHashMap::new,
                        Collectors.mapping(row -> Integer.toString(row.number()), Collectors.toList())))
                .entrySet()
                .stream()
                .map(each -> (each.getValue().size() == 1 ? "row " : "rows ") + Wording.list(each.getValue(), mostNamed)
                        + " (" + each.getKey() + ")");
    }
}
