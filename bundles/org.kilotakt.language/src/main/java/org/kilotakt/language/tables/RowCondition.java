package org.kilotakt.language.tables;

import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.OptionalDouble;
import org.kilotakt.series.RecordList;
import org.kilotakt.series.SeriesException;
import org.kilotakt.series.Stamp;

/** A comparison of a row's cell with a value of the plan. */
sealed interface RowCondition {
    String header();

    RecordList.RowTest testOn(RecordList records) throws SeriesException;

    /** Also passes the rows that fail only because their cell may have been left empty by mistake. */
    default RecordList.RowTest lenientOn(RecordList records) throws SeriesException {
        return testOn(records);
    }

    record OfText(String header, boolean equal, String text) implements RowCondition {
        @Override
        public RecordList.RowTest testOn(RecordList records) throws SeriesException {
            RecordList.RowTest same = records.having(header, text);
            return row -> same.passes(row) == equal;
        }

        /** In a column that is mostly empty, an empty cell means "no". */
        @Override
        public RecordList.RowTest lenientOn(RecordList records) throws SeriesException {
            RecordList.RowTest strict = testOn(records);
            RecordList.RowTest empty = records.having(header, "");
            boolean rare = equal && 2 * records.count(empty) < records.size();
            return row -> strict.passes(row) || rare && empty.passes(row);
        }
    }

    record OfNumber(String header, String operator, double number, String unit) implements RowCondition {
        @Override
        public RecordList.RowTest testOn(RecordList records) {
            return row -> {
                OptionalDouble cell = records.number(row, header, unit);
                return cell.isEmpty()
                        ? isMetByNothing(operator, records, row, header)
                        : holds(operator, (int) Math.signum(cell.getAsDouble() - number));
            };
        }
    }

    /** A cell without a time of day is compared with the day of the moment. */
    record OfMoment(String header, String operator, ZonedDateTime moment) implements RowCondition {
        @Override
        public RecordList.RowTest testOn(RecordList records) {
            return row -> {
                Stamp cell = records.time(row, header).orElse(null);
                return cell == null ? isMetByNothing(operator, records, row, header) : holds(operator, compare(cell));
            };
        }

        private int compare(Stamp cell) {
            LocalTime time = cell.time();
            ZoneOffset offset = cell.offset();
            return time == null
                    ? cell.date().compareTo(moment.toLocalDate())
                    : cell.date()
                            .atTime(time)
                            .atZone(offset == null ? moment.getZone() : offset)
                            .toInstant()
                            .compareTo(moment.toInstant());
        }
    }

    private static boolean holds(String operator, int order) {
        return switch (operator) {
            case "=" -> order == 0;
            case "!=" -> order != 0;
            case "<=" -> order <= 0;
            default -> order >= 0;
        };
    }

    /** An empty cell is neither less nor more, and dropping its row would lose an order unseen. */
    private static boolean isMetByNothing(String operator, RecordList records, int row, String header)
            throws SeriesException {
        if (operator.equals("<=") || operator.equals(">=")) {
            throw records.fault(
                    row,
                    header,
                    "the cell is empty, so 'where' cannot compare it",
                    "to keep such rows, add: or \"" + header + "\" = \"\"; to leave them out: and \"" + header
                            + "\" != \"\"");
        }
        return operator.equals("!=");
    }
}
