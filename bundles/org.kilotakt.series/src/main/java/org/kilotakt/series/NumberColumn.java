package org.kilotakt.series;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of a column. Its decimal mark is what the plan says, else the column shows, else the file. */
final class NumberColumn {
    private static final Set<String> ABSENT = CellText.setOf("- -- – — n/e n/a #n/a #nv na n.a. n.v. nan null none");
    private static final String OPTIONS = "say which it is: decimal comma, or: decimal point";
    private static final double LARGEST = 1e100;

    /** How many cells show each mark. */
    private record Votes(int point, int comma) {
        @Nullable
        DecimalMark most() {
            return point == comma ? null : point > comma ? DecimalMark.POINT : DecimalMark.COMMA;
        }

        boolean disagree() {
            return point > 0 && comma > 0;
        }
    }

    private final HeadedSheet table;
    private final int column;
    private final UnitCheck unit;
    private final boolean pointByDefault;
    private final Votes own;
    private @Nullable Votes all;

    /** @param pointByDefault whether 1.234 has decimals in a file that shows nothing either way */
    NumberColumn(HeadedSheet table, int column, UnitCheck unit, boolean pointByDefault) {
        this.table = table;
        this.column = column;
        this.unit = unit;
        this.pointByDefault = pointByDefault;
        own = votes(table.rows().stream().filter(row -> !row.isTyped(column)).map(row -> row.cell(column)));
    }

    /** Whether a cell says that there is no value. Loggers write -999 for that. */
    static boolean isAbsent(String cell) {
        return cell.isEmpty()
                || cell.startsWith("-999") && cell.matches("-9{3,}([.,](0+|9+))?")
                || cell.length() <= 4 && ABSENT.contains(cell.toLowerCase(Locale.ROOT));
    }

    private static Votes votes(Stream<String> cells) {
        int[] counts = new int[DecimalMark.values().length];
        cells.forEach(cell -> {
            WrittenNumber figure = cell.indexOf('.') < 0 && cell.indexOf(',') < 0 ? null : WrittenNumber.of(cell);
            DecimalMark mark = figure == null ? null : figure.shown();
            if (mark != null) {
                counts[mark.ordinal()]++;
            }
        });
        return new Votes(counts[DecimalMark.POINT.ordinal()], counts[DecimalMark.COMMA.ordinal()]);
    }

    double read(CellRow row) throws SeriesException {
        String cell = row.cell(column);
        WrittenNumber figure = WrittenNumber.of(cell);
        if (figure == null) {
            throw table.fault(row, column, CellText.quote(cell) + " is not a number", HeadedSheet.hintFor(cell));
        }
        unit.check(row, figure);
        double value = figure.value(row.isTyped(column) || !figure.hasMark() ? DecimalMark.POINT : markOf(figure, row));
        if (Math.abs(value) > LARGEST) {
            throw table.fault(row, column, CellText.quote(cell) + " is too large", null);
        }
        return value;
    }

    private DecimalMark markOf(WrittenNumber figure, CellRow row) throws SeriesException {
        DecimalMark said = table.file().decimals();
        DecimalMark mark = said != null ? said : !own.disagree() || figure.shown() != null ? own.most() : null;
        if (mark == null && !own.disagree()) {
            mark = markOfFile(figure);
        }
        if (mark != null && figure.fits(mark)) {
            return mark;
        }
        String cell = CellText.quote(row.cell(column));
        if (said != null) {
            String name = said == DecimalMark.POINT ? "point" : "comma";
            throw table.fault(row, column, cell + " is not a number with a decimal " + name, null);
        }
        if (own.disagree()) {
            throw table.fault(row, column, cell + " is in a column that mixes decimal points and commas", OPTIONS);
        }
        throw table.fault(row, column, "the mark in " + cell + " could set off decimals or thousands", OPTIONS);
    }

    private @Nullable DecimalMark markOfFile(WrittenNumber figure) {
        if (all == null) {
            all = votes(table.sample(5000).stream()
                    .flatMap(row -> row.stored().stream())
                    .filter(cell -> cell.equals(CellRow.plain(cell))));
        }
        // An item 10.1 or a day 17.03 looks like a number, so points elsewhere say nothing about a comma here.
        boolean comma = figure.digits().contains(",");
        if (all.most() != null && !all.disagree()) {
            boolean doubtful =
                    all.most() == DecimalMark.POINT && table.sheet().form() != Sheet.Form.COMMAS && !hasPrices();
            return doubtful && (comma || !pointByDefault) ? null : all.most();
        }
        return pointByDefault && !comma && all.comma() == 0 ? DecimalMark.POINT : null;
    }

    /** Whether another column is surely one of numbers with points: it has a negative one, a zero or grouped digits. */
    private boolean hasPrices() {
        return table.sample(200).stream()
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> cell.matches("(-\\d+|0|\\d{3,}|\\d{1,3},\\d{3})\\.\\d{1,2}|-?0\\.\\d+"));
    }
}
