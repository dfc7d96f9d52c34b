package org.kilotakt.exchange.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Result;
import org.kilotakt.series.PointTable;
import org.kilotakt.series.SeriesException;

/** Reads a front from a result file, or from a table of points to be minimized. */
public final class FrontFiles {
    private static final int MOST_BYTES = 500_000_000;
    private static final String UNNAMED = "objective ";

    private FrontFiles() {}

    /** False for a table without a header. */
    public static boolean isNamed(Front front) {
        return !front.axes().get(0).name().equals(UNNAMED + 1);
    }

    public static Front read(Path file) throws IOException {
        String text = InputFiles.textOf(file, MOST_BYTES);
        if (text.stripLeading().startsWith("{")) {
            try {
                return frontOf(ResultJson.parse(text));
            } catch (IOException e) {
                throw new IOException(file + ": " + e.getMessage(), e);
            }
        }
        try {
            PointTable table = PointTable.parse(text, file.toString());
            return new Front(
                    null,
                    IntStream.range(0, table.rows().get(0).size())
                            .mapToObj(k -> new Front.Axis(
                                    table.names().isEmpty()
                                            ? UNNAMED + (k + 1)
                                            : table.names().get(k),
                                    "",
                                    false))
                            .toList(),
                    table.rows().stream().map(row -> new Front.Point("", row)).toList(),
                    false,
                    true);
        } catch (SeriesException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static Front frontOf(Result result) throws IOException {
        List<Front> fronts = result.insights().fronts();
        if (fronts.size() != 1) {
            throw new IOException(
                    "it holds " + fronts.size() + " fronts; 'compare' takes the result of one 'pareto' study");
        }
        Front front = fronts.get(0);
        if (front.points().isEmpty()
                || front.points().stream()
                        .anyMatch(point -> point.values().size() != front.axes().size())) {
            throw new IOException("its front has no points, or is damaged");
        }
        return new Front(result.variant(), front.axes(), front.points(), front.complete(), front.finished());
    }
}
