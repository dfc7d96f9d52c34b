package org.kilotakt.series;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A list that was made for paper: its columns are lined up with spaces or framed by bars, with rules between the rows. */
final class PrintedList {
    private static final Pattern RULE = Pattern.compile("[-=_+|: ]*[-=_]{3}[-=_+|: ]*");
    private static final Pattern GAP = Pattern.compile("\\S {2,}+\\S");

    private PrintedList() {}

    /** Without its rules, and in a frame also without the titles that later pages repeat. */
    static List<CellRow> withoutFrame(List<CellRow> rows, char separator) {
        boolean framed = separator == '|'
                && 2
                                * rows.stream()
                                        .filter(row ->
                                                row.width() > 2 && row.cell(0).isEmpty())
                                        .count()
                        > rows.size();
        int top = !framed
                ? rows.size()
                : (int) rows.stream().takeWhile(row -> row.width() == 1).count();
        return IntStream.range(0, rows.size())
                .filter(index -> index < top || rows.get(index).width() > 1)
                .mapToObj(rows::get)
                .filter(row -> !isRule(row))
                .toList();
    }

    private static boolean isRule(CellRow row) {
        return !row.hasLetterOrDigit()
                && RULE.matcher(String.join(" ", row.cells())).matches();
    }

    /** Whether spaces part the cells of most lines, and the separator does not. */
    static boolean isAligned(List<String> lines, char separator) {
        List<String> spaced = spaced(lines);
        return 2 * spaced.size()
                        > lines.stream()
                                .filter(line -> !RULE.matcher(line).matches())
                                .count()
                && (separator == ','
                        ? spaced.stream().noneMatch(line -> line.matches(".*(\\D,|,\\D).*"))
                        : 2
                                        * spaced.stream()
                                                .filter(line -> line.indexOf(separator) >= 0)
                                                .count()
                                < spaced.size());
    }

    private static List<String> spaced(List<String> lines) {
        return lines.stream()
                .filter(line -> GAP.matcher(line).find() && !RULE.matcher(line).matches())
                .toList();
    }

    /** A column ends where the header and all rows below it have two spaces. A line that does not keep to them is one cell. */
    static List<CellRow> aligned(Reader text, List<String> sample, String name) throws IOException, SeriesException {
        List<String> lines =
                new BufferedReader(text).lines().limit(FileLimits.ROWS + 1L).toList();
        List<String> spaced = spaced(sample);
        List<Integer> borders = IntStream.range(0, (spaced.size() + 1) / 2)
                .mapToObj(titles -> bordersOf(spaced.stream()
                        .skip(titles)
                        .filter(line -> spaced.subList(0, titles).stream()
                                .noneMatch(title -> title.replaceAll("\\d", "").equals(line.replaceAll("\\d", ""))))
                        .toList()))
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        FileLimits limits = new FileLimits(name);
        List<CellRow> rows = new ArrayList<>();
        for (int number = 0; number < lines.size(); number++) {
            String line = limits.cell(lines.get(number).stripTrailing());
            boolean keeps = borders.stream().allMatch(border -> border >= line.length() || line.charAt(border) == ' ');
            List<String> cells = IntStream.rangeClosed(0, keeps ? borders.size() : 0)
                    .mapToObj(column -> CellRow.text(line.substring(
                            column == 0 ? 0 : Math.min(line.length(), borders.get(column - 1)),
                            !keeps || column == borders.size()
                                    ? line.length()
                                    : Math.min(line.length(), borders.get(column)))))
                    .toList();
            rows.add(limits.admit(CellRow.of(number + 1, cells)));
        }
        return rows.stream().filter(row -> !row.isEmpty()).toList();
    }

    private static List<Integer> bordersOf(List<String> lines) {
        BitSet inked = new BitSet();
        lines.forEach(line -> IntStream.range(0, line.length())
                .filter(at -> line.charAt(at) != ' ')
                .forEach(inked::set));
        return inked.stream()
                .filter(at -> inked.nextSetBit(at + 1) > at + 2)
                .mapToObj(at -> at + 2)
                .toList();
    }
}
