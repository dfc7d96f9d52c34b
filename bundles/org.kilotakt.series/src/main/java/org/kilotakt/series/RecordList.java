package org.kilotakt.series;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Location;
import org.kilotakt.model.Numbers;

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

    private final List<PassedRow> passed;

    /** Null for a dispatch list, in which only an empty cell is empty, and "n/a" or "-" is a text. */
    private final @Nullable ListOptions options;

    /** What the cells have been read as, where that is no text. */
    private final Map<List<Object>, Double> figures = new HashMap<>();

    private RecordList(
            HeadedSheet table,
            List<CellRow> all,
            List<CellRow> rows,
            List<PassedRow> passed,
            @Nullable ListOptions options) {
        this.passed = passed;
        this.options = options;
        this.table = table;
        this.all = all;
        this.rows = rows;
    }

    /** A condition on a row, which may find that the row cannot be judged. */
    public interface RowTest {
        boolean passes(int row) throws SeriesException;
    }

    /** There may be no rows. */
    public static RecordList read(TableFile file, List<String> headers, ListOptions options) throws SeriesException {
        HeadedSheet table = SheetChoice.open(
                file,
                SheetSource.read(file).sheets().stream()
                        .map(sheet -> Transposition.ofGrid(sheet, options.grid()))
                        .toList(),
                headers);
        List<Integer> used = new ArrayList<>();
        for (String header : headers) {
            used.add(table.column(header));
        }
        RecordRows sorted = new RecordRows(table, used, options.takesHidden());
        List<CellRow> all = EmptyCells.filled(table, sorted.records(), headers, options);
        return new RecordList(table, all, all, sorted.passed(), options);
    }

    public RecordList where(RowTest test, String reason, boolean isNotable) throws SeriesException {
        List<CellRow> passing = new ArrayList<>();
        List<PassedRow> others = new ArrayList<>(passed);
        for (int row = 0; row < rows.size(); row++) {
            if (test.passes(row)) {
                passing.add(rows.get(row));
            } else {
                others.add(new PassedRow(number(row), reason, isNotable));
            }
        }
        return new RecordList(table, all, passing, others, options);
    }

    public int count(RowTest test) throws SeriesException {
        return where(test, "", false).size();
    }

    /** In the order of the file. */
    public List<PassedRow> passed() {
        return passed.stream()
                .sorted(Comparator.comparingInt(PassedRow::number))
                .toList();
    }

    /** As a spreadsheet counts. */
    public int number(int row) {
        return rows.get(row).number();
    }

    /** The row's number stands for the line. */
    public Location origin(int row) {
        return new Location(table.file().file().toAbsolutePath().normalize().toString(), number(row), 1, 0, 0);
    }

    public String name() {
        return table.name();
    }

    /** The cell as it was read: a number or a date in one plain form, and else its text. */
    public String asRead(int row, String header) throws SeriesException {
        Double figure = figures.get(List.of(header, rows.get(row).cell(column(header))));
        Stamp stamp =
                stamps.getOrDefault(column(header), Map.of()).get(rows.get(row).cell(column(header)));
        return figure != null
                ? Numbers.plain(figure)
                : stamp == null
                        ? text(row, header)
                        : stamp.date()
                                + (stamp.time() == null
                                        ? ""
                                        : " " + stamp.time() + Objects.toString(stamp.offset(), ""));
    }

    /** A condition that no row meets is more often misspelt than true. */
    public void requireSome(String header, String text) throws SeriesException {
        int column = column(header);
        if (!all.isEmpty() && all.stream().noneMatch(SheetChoice.passing(column, text))) {
            throw SeriesException.ofContent(
                    table.name() + " has no row where " + CellText.quote(header) + " is " + CellText.quote(text),
                    "that column has " + CellText.list(all.stream().map(row -> row.cell(column))));
        }
    }

    private boolean isEmpty(String cell) {
        return options == null ? cell.isEmpty() : EmptyCells.isEmpty(cell);
    }

    /** One for each of the file's sheets that has all these headers. */
    public static List<RecordList> ofSheets(TableFile file, List<String> headers) throws SeriesException {
        List<RecordList> found = new ArrayList<>();
        for (Sheet sheet : SheetChoice.sheets(file, SheetSource.read(file).sheets())) {
            HeadedSheet table = new HeadedSheet(file, sheet, headers);
            if (headers.stream().allMatch(table::has)) {
                // A filter over a dispatch list hides no work.
                List<CellRow> rows = new RecordRows(table, List.of(), true).records();
                found.add(new RecordList(table, rows, rows, List.of(), null));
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

    /** A row that fails only by a stray mark at its end is refused, since nothing else would show that it is missing. */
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
            return passes.test(row) || text.isEmpty() && isEmpty(row.cell(column));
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
        if (isEmpty(cell)) {
            return "";
        }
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
        String cell = rows.get(row).cell(column);
        if (isEmpty(cell)) {
            return OptionalDouble.empty();
        }
        Measured key = new Measured(column, unit);
        NumberColumn reader = numbers.get(key);
        if (reader == null) {
            boolean commas = table.sheet().form() == Sheet.Form.COMMAS;
            reader = new NumberColumn(table, column, new UnitCheck(table, column, unit), commas);
            numbers.put(key, reader);
        }
        double figure = cell.contains(":") && cell.matches("\\d{1,6}(:[0-5]\\d){1,2}")
                ? duration(rows.get(row), column, unit)
                : reader.read(rows.get(row));
        figures.put(List.of(header, cell), figure);
        return OptionalDouble.of(figure);
    }

    /** Such as 1:30 or 26:00:00, in the plan's unit. A workbook stores hours and minutes, but a text may mean minutes and seconds. */
    private double duration(CellRow row, int column, String unit) throws SeriesException {
        String[] parts = row.cell(column).split(":");
        FileUnit time = FileUnit.parse(unit.replaceFirst("/.*", ""))
                .filter(each -> each.kinds().equals(List.of("time")))
                .orElseThrow(() -> table.fault(
                        row, column, CellText.quote(row.cell(column)) + " is a time, and not a number", null));
        if (parts.length == 2 && time.size() < 3600 && table.sheet().form().isText()) {
            throw table.fault(
                    row,
                    column,
                    CellText.quote(row.cell(column)) + " could be hours and minutes, or minutes and seconds",
                    "for hours and minutes, give the cell the unit h");
        }
        return IntStream.range(0, parts.length)
                        .mapToDouble(at -> Integer.parseInt(parts[at]) * Math.pow(60, 2.0 - at))
                        .sum()
                / time.size();
    }

    public Optional<Stamp> time(int row, String header) throws SeriesException {
        int column = column(header);
        CellRow at = rows.get(row);
        String cell = at.cell(column);
        if (isEmpty(cell)) {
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
