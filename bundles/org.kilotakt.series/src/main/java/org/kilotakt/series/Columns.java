package org.kilotakt.series;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;

/** What a table offers to a plan that is being written. A file that is no table offers nothing. */
public final class Columns {
    private Columns() {}

    /** All that a plan may name; of every sheet, unless it names one. */
    public static List<String> headers(TableFile file) {
        try {
            return SheetChoice.sheets(file, upright(file)).stream()
                    .flatMap(sheet -> new HeadedSheet(file, sheet, List.of()).headers().stream())
                    .filter(header -> !header.isEmpty())
                    .distinct()
                    .toList();
        } catch (SeriesException e) {
            return List.of();
        }
    }

    /** The different cells under a header. */
    public static List<String> cells(TableFile file, String header) {
        try {
            HeadedSheet table = SheetChoice.open(file, upright(file), List.of(header));
            int column = table.column(header);
            return table.rows().stream()
                    .map(row -> row.cell(column))
                    .filter(cell -> !cell.isEmpty())
                    .distinct()
                    .toList();
        } catch (SeriesException e) {
            return List.of();
        }
    }

    private static List<Sheet> upright(TableFile file) throws SeriesException {
        return Transposition.of(SheetSource.read(file).sheets(), file.name(), "");
    }

    /** A sheet as its file has it, by the numbers of its rows. */
    public record Grid(String title, int width, List<Integer> numbers, IntFunction<List<String>> cells) {}

    public static List<Grid> grids(Path file) throws SeriesException {
        return SheetSource.read(TableFile.of(file, String.valueOf(file.getFileName()))).sheets().stream()
                .map(sheet -> new Grid(
                        sheet.title(),
                        sheet.rows().stream().mapToInt(CellRow::width).max().orElse(0),
                        Lists.transform(sheet.rows(), CellRow::number),
                        row -> sheet.rows().get(row).cells()))
                .toList();
    }

    public static List<String> sheets(Path file) {
        try {
            return SheetSource.read(TableFile.of(file, file.toString())).sheets().stream()
                    .map(Sheet::title)
                    .filter(title -> !title.isEmpty())
                    .toList();
        } catch (SeriesException e) {
            return List.of();
        }
    }
}
