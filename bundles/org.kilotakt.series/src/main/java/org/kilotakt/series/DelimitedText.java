package org.kilotakt.series;

import com.google.common.io.CharSource;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads CSV and its kin. */
final class DelimitedText {
    /** In the order that settles a tie: a comma is often a decimal mark, and a bar part of a name. */
    private static final String SEPARATORS = "\t;,|";

    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([\\t !#-~])\"?[,;\\t]*");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern FIGURES = Pattern.compile(" *+[-+]?\\d[\\d.,:/ TZ+-]*+");
    private static final Pattern PADDED = Pattern.compile("(?m)(?:^|[\\t;,|]) ++\"|\" ++(?:$|[\\t;,|])");
    private static final int SAMPLED_LINES = 100;

    private DelimitedText() {}

    static Sheet read(CharSource text, String beginning, String name) throws IOException, SeriesException {
        List<String> lines = beginning
                .lines()
                .filter(line -> !line.isBlank())
                .limit(SAMPLED_LINES)
                .toList();
        Matcher declared = DECLARED.matcher(lines.isEmpty() ? "" : lines.get(0));
        char separator = declared.matches() ? declared.group(1).charAt(0) : separatorOf(lines);
        List<CellRow> rows = !declared.matches() && PrintedList.isAligned(lines, separator)
                ? PrintedList.aligned(text.openStream(), lines, name)
                : CsvRows.read(
                        text,
                        separator,
                        PADDED.matcher(beginning).find(),
                        lines.stream().anyMatch(line -> line.startsWith("# ") && line.contains("\"")),
                        name);
        rows = PrintedList.withoutFrame(rows, separator);
        return new Sheet(
                "",
                separator == ',' ? Sheet.Form.COMMAS : Sheet.Form.DELIMITED,
                rows.subList(declared.matches() ? Math.min(1, rows.size()) : 0, rows.size()));
    }

    private static char separatorOf(List<String> lines) {
        List<String> bare = lines.stream()
                .map(line -> line.contains("\"") ? QUOTED.matcher(line).replaceAll("q") : line)
                .toList();
        char best = ',';
        long most = 0;
        for (char candidate : SEPARATORS.toCharArray()) {
            long merit = merit(bare, candidate);
            if (merit > most) {
                best = candidate;
                most = merit;
            }
        }
        return best;
    }

    /** The right separator gives rows of one width, whole numbers and dates, and leaves no tab or semicolon over. */
    private static long merit(List<String> lines, char candidate) {
        String border = "\\" + candidate;
        Map<Integer, Integer> widths = new HashMap<>();
        long merit = 0;
        for (String line : lines) {
            String[] cells = line.split(border, -1);
            if (cells.length > 1) {
                merit += widths.merge(cells.length, 1, Integer::sum) > 1 ? 2 : 1;
                merit += Arrays.stream(cells)
                                .anyMatch(cell -> FIGURES.matcher(cell).matches())
                        ? 1
                        : 0;
                merit += Arrays.stream(cells).limit(3).anyMatch(cell -> TimeParser.hasDate(cell.strip())) ? 4 : 0;
                merit -= Arrays.stream(cells).anyMatch(cell -> cell.contains(";") || cell.contains("\t")) ? 1 : 0;
            }
        }
        return merit;
    }
}
