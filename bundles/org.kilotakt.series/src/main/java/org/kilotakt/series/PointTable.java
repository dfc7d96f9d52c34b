package org.kilotakt.series;

import com.google.common.io.CharSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table of numbers with a column for each objective, and perhaps a header and a column of labels.
 *
 * @param names of the columns; empty if the file has no header
 */
public record PointTable(List<String> names, List<List<Double>> rows) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,2})?");

    /** Cells are separated by semicolons, tabs, commas or spaces. Empty rows and columns are skipped, and so are comments: "#" and a space. */
    public static PointTable parse(String text, String name) throws IOException, SeriesException {
        List<String> lines = text.lines().map(String::strip).toList();
        List<Integer> used = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).matches("[\\s;,]*|#+(\\s.*)?"))
                .boxed()
                .toList();
        String last = used.isEmpty() ? "" : lines.get(used.get(used.size() - 1));
        if (last.matches(".*\\d,\\d+ +[+-]?\\d.*")) {
            throw fault(name + ", row " + (used.get(used.size() - 1) + 1)
                    + ": its commas could be decimal marks or separators");
        }

        char separator = (char) ";\t,"
                .chars()
                .filter(mark -> used.stream().anyMatch(i -> lines.get(i).indexOf(mark) >= 0))
                .findFirst()
                .orElse(' ');
        List<List<String>> cells = withoutEmptyColumns(CsvRows.read(
                        CharSource.wrap(used.stream()
                                .map(lines::get)
                                .map(line -> separator == ' ' ? line.replaceAll(" +", " ") : line)
                                .collect(Collectors.joining("\n"))),
                        separator,
                        separator != ' ',
                        false,
                        name)
                .stream()
                .map(CellRow::cells)
                .toList());
        int header = !cells.isEmpty() && cells.get(0).stream().noneMatch(PointTable::isNumber) ? 1 : 0;
        if (cells.size() <= header) {
            throw fault(name + " has no points");
        }
        int width = cells.get(0).size();
        int first = width > 2
                        && cells.stream()
                                .skip(header)
                                .allMatch(row -> !row.isEmpty()
                                        && row.get(0).matches("(?!(?i:nan|inf|infinity|n/a)$|[A-Z]{3} ?-?\\d)\\p{L}.*"))
                ? 1
                : 0;
        List<List<Double>> rows = new ArrayList<>();
        for (int i = header; i < cells.size(); i++) {
            rows.add(numbers(cells.get(i), first, width, name + ", row " + (used.get(i) + 1)));
        }
        return new PointTable(header == 1 ? cells.get(0).subList(first, width) : List.of(), rows);
    }

    private static List<List<String>> withoutEmptyColumns(List<List<String>> rows) {
        Set<Integer> filled = rows.stream()
                .flatMap(row -> IntStream.range(0, row.size())
                        .filter(column -> !row.get(column).isEmpty())
                        .boxed())
                .collect(Collectors.toSet());
        return rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .filter(filled::contains)
                        .mapToObj(row::get)
                        .toList())
                .toList();
    }

    private static List<Double> numbers(List<String> cells, int first, int width, String place) throws SeriesException {
        if (cells.size() != width) {
            throw fault(place + ": it has " + cells.size() + " cells, but the first row has " + width);
        }
        for (String cell : cells.subList(first, width)) {
            if (!isNumber(cell)) {
                throw fault(place + ": " + CellText.quote(cell) + " is not a number"
                        + (cell.contains(",") ? "; numbers need a decimal point and no thousands mark" : ""));
            }
        }
        return cells.subList(first, width).stream().map(Double::valueOf).toList();
    }

    private static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches() && Math.abs(Double.parseDouble(cell)) < 1e50;
    }

    private static SeriesException fault(String message) {
        return SeriesException.ofContent(message, null);
    }
}
