package org.kilotakt.series;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A list such as orders, articles or routings, without its titles, totals and footers. Rows count from 0. */
public final class RecordList {
    private record Measured(int column, String unit) {}

    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    private final HeadedSheet table;
    private final List<CellRow> all;
    private final List<CellRow> rows;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<Measured, NumberColumn> numbers = new HashMap<>();
    private final Map<Integer, Optional<DateOrder>> orders = new HashMap<>();
    /** For each column, by the cell's text: the rows of a list repeat few dates. */
    private final Map<Integer, Map<String, Stamp>> stamps = new HashMap<>();

    private RecordList(HeadedSheet table, List<CellRow> all, List<CellRow> rows) {
        this.table = table;
        this.all = all;
        this.rows = rows;
    }

    /** A condition on a row, which may find that the row cannot be judged. */
    public interface RowTest {
        boolean passes(int row) throws SeriesException;
    }

    /** There may be no rows. */
    public static RecordList read(TableFile file, List<String> headers) throws SeriesException {
        HeadedSheet table = SheetChoice.open(
                file, SheetSource.read(file.file(), file.name()).sheets(), headers, any -> true);
        for (String header : headers) {
            table.column(header);
        }
        List<CellRow> all = RecordRows.of(table);
        return new RecordList(table, all, all);
    }

    public RecordList where(RowTest test) throws SeriesException {
        List<CellRow> passing = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            if (test.passes(row)) {
                passing.add(rows.get(row));
            }
        }
        return new RecordList(table, all, passing);
    }

    /** One for each of the file's sheets that has all these headers. */
    public static List<RecordList> ofSheets(TableFile file, List<String> headers) throws SeriesException {
        List<RecordList> found = new ArrayList<>();
        for (Sheet sheet : SheetChoice.sheets(
                file, SheetSource.read(file.file(), file.name()).sheets())) {
            HeadedSheet table = new HeadedSheet(file, sheet, headers);
            if (headers.stream().allMatch(table::has)) {
                List<CellRow> rows = RecordRows.of(table);
                found.add(new RecordList(table, rows, rows));
            }
        }
        return found;
    }

    public boolean has(String header) {
        return table.has(header);
    }

    /** The file's headers that none of these names. */
    public List<String> headersBeside(List<String> known) {
        Set<Integer> named = known.stream()
                .flatMap(header -> HeaderRow.matching(table.headers(), header).stream())
                .collect(Collectors.toSet());
        return IntStream.range(0, table.headers().size())
                .filter(column -> !named.contains(column))
                .mapToObj(table.headers()::get)
                .filter(header -> !header.isEmpty())
                .toList();
    }

    /** A name as a cell gives it back: on one line, and without what cannot be seen. */
    public static String asCell(String name) {
        return CellRow.text(name);
    }

    /** Nothing shows that a record is missing, so one that fails only by a stray mark is refused. */
    public RowTest having(String header, String text) throws SeriesException {
        int column = table.column(header);
        Predicate<CellRow> passes = SheetChoice.passing(column, text);
        Predicate<CellRow> nearly = Stream.of(".", ",", ";", ":")
                .map(mark -> SheetChoice.passing(column, text + mark))
                .reduce(row -> false, Predicate::or);
        return index -> {
            CellRow row = rows.get(index);
            if (nearly.test(row) && !passes.test(row)) {
                throw table.fault(
                        row,
                        column,
                        CellText.quote(row.cell(column)) + " differs from " + CellText.quote(text)
                                + " only by its last mark",
                        "remove the mark, or give the cell another text");
            }
            return passes.test(row);
        };
    }

    public SeriesException fault(int row, String header, String message, String hint) throws SeriesException {
        return table.fault(rows.get(row), column(header), message, hint);
    }

    public int size() {
        return rows.size();
    }

    /** Trimmed, and empty for an empty cell. A spreadsheet's number is given as it shows. */
    public String text(int row, String header) throws SeriesException {
        int column = column(header);
        String cell = rows.get(row).cell(column);
        if (cell.startsWith("#") && cell.matches("#(formula|N/A|NV|[A-Z/0]+[!?])")) {
            throw table.fault(rows.get(row), column, "it holds the error " + cell, HeadedSheet.hintFor(cell));
        }
        return rows.get(row).isTyped(column)
                        && cell.matches("-?\\d{1,40}(\\.\\d{1,40}|(\\.\\d{1,40})?[eE][-+]?\\d\\d?)")
                ? new BigDecimal(cell, SHOWN_DIGITS).stripTrailingZeros().toPlainString()
                : cell;
    }

    /** @param unit as the plan writes it; empty for a bare number */
    public OptionalDouble number(int row, String header, String unit) throws SeriesException {
        int column = column(header);
        if (rows.get(row).cell(column).isEmpty()) {
            return OptionalDouble.empty();
        }
        Measured key = new Measured(column, unit);
        NumberColumn reader = numbers.get(key);
        if (reader == null) {
            boolean commas = table.sheet().form() == Sheet.Form.COMMAS;
            reader = new NumberColumn(table, column, new UnitCheck(table, column, unit), commas);
            numbers.put(key, reader);
        }
        return OptionalDouble.of(reader.read(rows.get(row)));
    }

    public Optional<Stamp> time(int row, String header) throws SeriesException {
        int column = column(header);
        CellRow at = rows.get(row);
        String cell = at.cell(column);
        if (cell.isEmpty()) {
            return Optional.empty();
        }
        Map<String, Stamp> known = stamps.computeIfAbsent(column, key -> new HashMap<>());
        Stamp stamp = known.get(cell);
        if (stamp == null) {
            stamp = stampIn(at, column);
            known.put(cell, stamp);
        }
        return Optional.of(stamp);
    }

    private Stamp stampIn(CellRow at, int column) throws SeriesException {
        String cell = at.cell(column);
        WrittenTime moment = momentIn(cell);
        moment =
                moment != null ? moment : TimeParser.counted(cell, table.sheet().form());
        if (moment == null) {
            throw table.fault(at, column, CellText.quote(cell) + " is not a date", HeadedSheet.hintFor(cell));
        }
        Optional<DateOrder> order = orders.computeIfAbsent(column, this::orderOf);
        if (order.isEmpty() && moment.order() != WrittenTime.Order.SETTLED && moment.first() != moment.second()) {
            throw table.fault(
                    at,
                    column,
                    "the file does not show whether " + cell + " begins with the day or the month",
                    DateOrderEvidence.OPTIONS);
        }
        try {
            return stamp(moment, order.orElse(DateOrder.DAY_FIRST), column);
        } catch (DateTimeException e) {
            throw table.fault(at, column, "there is no such date as " + cell, null);
        }
    }

    private Stamp stamp(WrittenTime moment, DateOrder order, int column) {
        LocalDateTime local = moment.local(order);
        if (!moment.hasTime()) {
            return new Stamp(local.toLocalDate(), null, null);
        }
        ZoneId zone = moment.zone() != null
                ? moment.zone()
                : Zones.namedIn(table.headers().get(column));
        ZoneOffset offset = zone == null
                ? null
                : local.atZone(zone).withLaterOffsetAtOverlap().getOffset();
        return new Stamp(local.toLocalDate(), local.toLocalTime(), offset);
    }

    private static @Nullable WrittenTime momentIn(String cell) {
        TimeParser.Span span = TimeParser.span(cell);
        return span != null && span.to() == null && span.from().hasDate() ? span.from() : null;
    }

    private Optional<DateOrder> orderOf(int column) {
        if (table.file().dates() != null) {
            return Optional.of(table.file().dates());
        }
        DateOrderEvidence dates = new DateOrderEvidence();
        all.forEach(row -> dates.see(momentIn(row.cell(column))));
        if (dates.shown() == null) {
            // Only whole years, since an article 20-10-15 is no date.
            HeadedSheet.sampleOf(all, 5000).stream()
                    .flatMap(row -> row.cells().stream())
                    .filter(cell -> cell.matches("\\d\\d?/\\d\\d?/\\d\\d.*|\\d\\d?-\\d\\d?-\\d{4}.*"))
                    .forEach(cell -> dates.see(momentIn(cell)));
        }
        return Optional.ofNullable(dates.disagree() ? null : dates.shown());
    }

    /** Such as: orders.xlsx, sheet "Week", row 7, column "Qty" */
    public String place(int row, String header) throws SeriesException {
        return table.place(rows.get(row), column(header));
    }

    private int column(String header) throws SeriesException {
        Integer column = columns.get(header);
        if (column == null) {
            column = table.column(header);
            columns.put(header, column);
        }
        return column;
    }
}
