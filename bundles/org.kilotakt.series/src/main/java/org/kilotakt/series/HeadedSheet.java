package org.kilotakt.series;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Joined;

/** A sheet with its header found. Its rows are all those below the header and the units, footers included. */
final class HeadedSheet {
    static final String UNCALCULATED = "#formula";
    private static final int MOST_NOTES = 40;

    private final TableFile file;
    private final Sheet sheet;
    private final int headerRow;
    private final List<String> headers;
    private final List<String> units;
    private final List<CellRow> rows;
    private final List<String> notes;
    private final int usualWidth;

    HeadedSheet(TableFile file, Sheet sheet, List<String> wanted) {
        this.file = file;
        this.sheet = sheet;
        headerRow = HeaderRow.rowIn(sheet, wanted);
        List<CellRow> all = sheet.rows();
        headers = withCorner(all.get(headerRow).cells(), wanted);
        boolean hasUnits = headerRow + 1 < all.size()
                && !sheet.form().isKeyed()
                && isUnits(all.get(headerRow + 1), all.get(Math.min(all.size() - 1, headerRow + 2)));
        units = hasUnits ? all.get(headerRow + 1).cells() : List.of();
        rows = all.subList(headerRow + (hasUnits ? 2 : 1), all.size());
        int named = headers.size();
        while (named > 0 && headers.get(named - 1).isEmpty()) {
            named--;
        }
        usualWidth = named;
        notes = gatherNotes();
    }

    /** The corner of a grid is often empty. It then has the one name that the plan wants and no other column has. */
    private static List<String> withCorner(List<String> cells, List<String> wanted) {
        List<String> missing = wanted.stream()
                .filter(header -> HeaderRow.matching(cells, header).isEmpty())
                .toList();
        return cells.get(0).isEmpty() && missing.size() == 1 && wanted.size() > 2 && cells.size() == wanted.size()
                ? Joined.lists(missing, cells.subList(1, cells.size()))
                : cells;
    }

    /** A row without values, in which at least half of the cells name units, or a unit stands above a number. */
    private static boolean isUnits(CellRow row, CellRow below) {
        List<String> cells = row.filled();
        long units = cells.stream()
                .filter(cell -> !unitsIn(cell).isEmpty() || cell.matches("[\\[(].*[\\])]"))
                .count();
        long formats = cells.stream()
                .filter(cell -> cell.matches("(?i)-|text|date|[-./: dmyhtjs]{5,}"))
                .count();
        return units > 0
                && cells.stream().noneMatch(HeaderRow::isValue)
                && (units + formats == cells.size()
                        || IntStream.range(0, row.width())
                                .anyMatch(column ->
                                        FileUnit.parse(row.cell(column)).isPresent()
                                                && WrittenNumber.of(below.cell(column)) != null)
                        || row.cell(0).isEmpty() && 2 * units >= cells.size());
    }

    private static List<FileUnit> unitsIn(String cell) {
        return FileUnit.parse(cell).map(List::of).orElseGet(() -> FileUnit.namedIn(cell));
    }

    TableFile file() {
        return file;
    }

    Sheet sheet() {
        return sheet;
    }

    List<String> headers() {
        return headers;
    }

    List<CellRow> rows() {
        return rows;
    }

    /** The first rows, and others from all over the table. */
    List<CellRow> sample(int size) {
        return sampleOf(rows, size);
    }

    static List<CellRow> sampleOf(List<CellRow> rows, int size) {
        int half = size / 2;
        return rows.size() <= size
                ? rows
                : IntStream.range(0, size)
                        .mapToObj(i ->
                                rows.get(i < half ? i : half + (int) ((long) (i - half) * (rows.size() - half) / half)))
                        .toList();
    }

    boolean holdsNumbers(int column) {
        return sample(10).stream().anyMatch(row -> WrittenNumber.of(row.cell(column)) != null);
    }

    /** The lines above the header, and the remarks at the end. */
    List<String> notes() {
        return notes;
    }

    private List<String> gatherNotes() {
        Stream<CellRow> titles = sheet.rows().subList(Math.max(0, headerRow - MOST_NOTES), headerRow).stream();
        Stream<CellRow> footers = rows.subList(Math.max(0, rows.size() - MOST_NOTES), rows.size()).stream()
                .filter(row -> row.cell(1).isEmpty() && row.filled().size() == 1);
        return Stream.concat(
                        Stream.concat(sheet.notes().stream(), keyedNotes()),
                        Stream.concat(titles, footers).map(row -> String.join(", ", row.filled())))
                .filter(note -> note.length() < 1000)
                .toList();
    }

    /** A small table above the header, with a row of keys and a row of values, says "key: value" for each. */
    private Stream<String> keyedNotes() {
        List<CellRow> above = sheet.rows().subList(Math.max(0, headerRow - MOST_NOTES), headerRow);
        return IntStream.range(1, above.size())
                .filter(at -> above.get(at).filled().size() > 2
                        && above.get(at - 1).filled().stream().noneMatch(HeaderRow::isValue))
                .boxed()
                .flatMap(at -> IntStream.range(
                                0, Math.min(MOST_NOTES, above.get(at).width()))
                        .mapToObj(column -> above.get(at - 1).cell(column) + ": "
                                + above.get(at).cell(column)));
    }

    /** What the file says of a column: its header, the cell below, and notes such as "time in UTC" or "P: power (W)". */
    List<String> labelsOf(int column) {
        String header = headers.get(column);
        List<String> labels = new ArrayList<>(List.of(header, column < units.size() ? units.get(column) : ""));
        if (!header.isEmpty() && !notes.isEmpty()) {
            String name = Pattern.quote(header);
            Pattern legend = Pattern.compile("(?<![\\w.])" + name + " in ([^,]+)|^" + name + ": .*(\\([^()]*\\))$");
            notes().stream()
                    .flatMap(note -> legend.matcher(note).results())
                    .forEach(found -> labels.add(found.group(found.group(1) != null ? 1 : 2)));
        }
        return labels;
    }

    List<FileUnit> unitsOf(int column) {
        List<String> labels = labelsOf(column);
        return IntStream.range(0, labels.size())
                .mapToObj(i ->
                        i == 0 && labels.get(0).length() < 3 ? List.<FileUnit>of() : unitsIn(labels.get(i), i == 0))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** A header such as "Min" or "Tage" is a name first. */
    private static List<FileUnit> unitsIn(String label, boolean header) {
        return header && !label.matches("(?i)[kmg]wh?") ? FileUnit.namedIn(label) : unitsIn(label);
    }

    boolean has(String header) {
        return !candidates(header).isEmpty();
    }

    private List<Integer> candidates(String header) {
        List<Integer> found = HeaderRow.matching(headers, header);
        return found.isEmpty() ? HeaderRow.matching(grouped(), header) : found;
    }

    /** Each header after the name of its group in the row above, which tells equal headers apart. */
    private List<String> grouped() {
        List<String> above =
                headerRow == 0 ? List.of() : sheet.rows().get(headerRow - 1).cells();
        List<String> names = new ArrayList<>();
        String group = "";
        for (int i = 0; i < headers.size(); i++) {
            group = i < above.size() && !above.get(i).isEmpty() ? above.get(i) : group;
            names.add((group + " " + headers.get(i) + " " + (i < units.size() ? units.get(i) : "")).strip());
        }
        return names;
    }

    /** Of columns with one header, the empty ones and the copies do not count. */
    int column(String header) throws SeriesException {
        List<Integer> found = candidates(header);
        if (found.isEmpty()) {
            throw new SeriesException(
                    SeriesException.Cause.COLUMN,
                    name() + " has no column " + CellText.quote(header),
                    "its columns are " + CellText.list(headers.stream().filter(each -> !each.isEmpty()))
                            + (file.encoding() == null && sheet.form().isText() && header.matches(".*[^\\x00-\\xFF€].*")
                                    ? "; if they look garbled, name the file's encoding, as in: encoding \""
                                            + encodingFor(header) + '"'
                                    : ""));
        }
        List<Integer> used = found.size() == 1 || found.size() > 10
                ? found
                : found.stream()
                        .filter(i -> rows.stream().anyMatch(row -> !row.cell(i).isEmpty()))
                        .toList();
        int first = (used.isEmpty() ? found : used).get(0);
        if (used.stream()
                .skip(1)
                .allMatch(i -> rows.stream().allMatch(row -> row.cell(i).equals(row.cell(first))))) {
            return first;
        }
        boolean differ =
                used.stream().map(headers::get).map(CellText::key).distinct().count() == used.size();
        List<String> names = used.stream()
                .map((differ ? headers : grouped())::get)
                .distinct()
                .toList();
        throw new SeriesException(
                SeriesException.Cause.COLUMN,
                name() + " has " + used.size() + " columns " + CellText.quote(header),
                names.size() == used.size()
                        ? "name one of " + CellText.list(names.stream())
                        : "give each its own header");
    }

    private static String encodingFor(String header) {
        return Stream.of("windows-1250", "windows-1251", "windows-1253", "windows-1254", "Shift_JIS", "EUC-KR")
                .filter(name -> Charset.forName(name).newEncoder().canEncode(header))
                .findFirst()
                .orElse("GB18030");
    }

    /** Long reports repeat their header on each page. */
    boolean repeatsHeader(CellRow row) {
        return row.cell(usualWidth - 1).equals(headers.get(usualWidth - 1))
                && row.filled().equals(sheet.rows().get(headerRow).filled());
    }

    /** With more or fewer cells than headers, a value may have slipped into another column. */
    void requireWhole(CellRow row) throws SeriesException {
        if (!sheet.form().isText() || row.width() == usualWidth) {
            return;
        }
        List<String> cells = row.cells();
        boolean spills = IntStream.range(usualWidth, cells.size())
                .anyMatch(i -> i >= headers.size()
                        ? !cells.get(i).isEmpty()
                        : sheet.form() == Sheet.Form.COMMAS
                                && row.width() > rows.get(0).width());
        if (spills || row.width() < usualWidth) {
            throw fault(
                    row,
                    "it has " + row.width() + " cells under " + usualWidth + " headers",
                    spills && sheet.form() == Sheet.Form.COMMAS
                            ? "between commas, a cell with a comma needs quotation marks"
                            : null);
        }
    }

    String name() {
        return sheet.title().isEmpty()
                ? file.name()
                : file.name() + ", " + (sheet.form() == Sheet.Form.ENTRIES ? "list " : "sheet ")
                        + CellText.quote(sheet.title());
    }

    String nameOf(CellRow row) {
        return sheet.form().rowWord() + " " + row.number();
    }

    String place(CellRow row, int column) {
        String header = headers.get(column);
        return name() + ", " + nameOf(row) + ", " + sheet.form().columnWord() + " "
                + (header.isEmpty() ? String.valueOf(column + 1) : CellText.quote(header));
    }

    SeriesException fault(CellRow row, String message, @Nullable String hint) {
        return SeriesException.ofContent(name() + ", " + nameOf(row) + ": " + message, hint);
    }

    SeriesException fault(CellRow row, int column, String message, @Nullable String hint) {
        return SeriesException.ofContent(place(row, column) + ": " + message, hint);
    }

    static @Nullable String hintFor(String cell) {
        return cell.equals(UNCALCULATED)
                ? "the formula has no stored result; open the file in a spreadsheet and save it"
                : null;
    }
}
