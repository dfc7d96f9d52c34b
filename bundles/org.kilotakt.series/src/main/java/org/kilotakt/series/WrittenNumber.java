package org.kilotakt.series;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A number as a cell writes it, before its marks are settled.
 *
 * @param digits with their marks, and without sign and exponent
 * @param unit what stands beside the number; may be empty
 */
record WrittenNumber(boolean negative, String digits, String exponent, String unit) {
    private static final Pattern SHAPE = Pattern.compile("([-+]?) ?([€$£]|[A-Z]{3}(?= ))? ?([-+]?)"
            + "([.,]?\\d(?:[\\d.,]|[ '’](?=\\d))*+)([eE][-+]?\\d{1,3})?(-?) ?([^\\d.,].*)?");
    private static final double[] TENS =
            DoubleStream.iterate(1, ten -> 10 * ten).limit(16).toArray();
    private static final int LONGEST = 400;

    static @Nullable WrittenNumber of(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return null;
        }
        if (isSimple(cell)) {
            return new WrittenNumber(cell.startsWith("-"), cell.substring(cell.startsWith("-") ? 1 : 0), "", "");
        }
        String text = CellText.plain(cell).replace('−', '-').replace('–', '-');
        boolean bracketed = text.startsWith("(") && text.endsWith(")");
        Matcher shape = SHAPE.matcher(bracketed ? text.substring(1, text.length() - 1) : text);
        if (!shape.matches()) {
            return null;
        }
        String signs = (bracketed ? "-" : "") + shape.group(1) + shape.group(3) + shape.group(6);
        String unit = Objects.toString(shape.group(2), "") + Objects.toString(shape.group(7), "");
        WrittenNumber figure =
                new WrittenNumber(signs.equals("-"), shape.group(4), Objects.toString(shape.group(5), ""), unit);
        boolean sound = signs.length() <= 1
                && (unit.isEmpty() || FileUnit.parse(unit).isPresent())
                && (figure.fits(DecimalMark.POINT) || figure.fits(DecimalMark.COMMA));
        return sound ? figure : null;
    }

    /** Whether it is well formed with this decimal mark: any other mark sets off groups of three digits before it. */
    boolean fits(DecimalMark mark) {
        int point = digits.indexOf(mark == DecimalMark.POINT ? '.' : ',');
        int whole = point < 0 ? digits.length() : point;
        if (point >= 0 && digitsFrom(point + 1) < digits.length()
                || mark == DecimalMark.COMMA && point == digits.length() - 1) {
            return false;
        }
        int first = digitsFrom(0);
        if (first == whole) {
            return true;
        }
        // Nobody groups thousands before an exponent.
        boolean grouped = first >= 1 && first <= 3 && digits.charAt(0) != '0' && exponent.isEmpty();
        for (int i = first; grouped && i < whole; i += 4) {
            grouped = digits.charAt(i) == digits.charAt(first) && digitsFrom(i + 1) == i + 4;
        }
        return grouped;
    }

    /** Where the run of digits that starts here ends. */
    private int digitsFrom(int start) {
        int end = start;
        while (end < digits.length() && isDigit(digits.charAt(end))) {
            end++;
        }
        return end;
    }

    private static boolean isDigit(char each) {
        return each >= '0' && each <= '9';
    }

    /** Nearly all numbers are digits with one mark at most, and a pattern would take most of the time to read them. */
    static boolean isSimple(String cell) {
        int start = cell.startsWith("-") ? 1 : 0;
        int marks = 0;
        for (int i = start; i < cell.length() && marks < 2; i++) {
            char each = cell.charAt(i);
            boolean mark = (each == '.' || each == ',') && i < cell.length() - 1;
            marks += isDigit(each) ? 0 : mark ? 1 : 2;
        }
        return marks < 2 && cell.length() > start;
    }

    /** The only mark with which this is a number; null if either will do. */
    @Nullable
    DecimalMark shown() {
        boolean point = fits(DecimalMark.POINT);
        return point == fits(DecimalMark.COMMA) ? null : point ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    boolean hasMark() {
        return digits.indexOf('.') >= 0 || digits.indexOf(',') >= 0;
    }

    double value(DecimalMark mark) {
        int point = digitsFrom(0);
        if (exponent.isEmpty()
                && digits.length() < TENS.length
                && point < digits.length()
                && digitsFrom(point + 1) == digits.length()
                && digits.charAt(point) == (mark == DecimalMark.POINT ? '.' : ',')) {
            // Both numbers are exact as doubles, so their quotient is the nearest one to the decimal.
            long whole = 0;
            for (int i = 0; i < digits.length(); i++) {
                whole = i == point ? whole : 10 * whole + digits.charAt(i) - '0';
            }
            return (negative ? -whole : whole) / TENS[digits.length() - point - 1];
        }
        StringBuilder plain = new StringBuilder(negative ? "-0" : "0");
        for (int i = 0; i < digits.length(); i++) {
            char each = digits.charAt(i);
            if (each == (mark == DecimalMark.POINT ? '.' : ',')) {
                plain.append('.');
            } else if (isDigit(each)) {
                plain.append(each);
            }
        }
        return Double.parseDouble(plain.append(exponent).toString());
    }
}
