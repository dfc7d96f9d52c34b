package org.kilotakt.series;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as a cell writes it, before its marks are settled.
 *
 * @param digits with their marks, and without sign and exponent
 * @param unit what stands beside the number; may be empty
 */
record Figure(boolean negative, String digits, String exponent, String unit) {
    private static final Pattern SHAPE = Pattern.compile("([-+]?) ?([€$£]|[A-Z]{3}(?= ))? ?([-+]?)"
            + "([.,]?\\d(?:[\\d.,]|[ '’](?=\\d))*+)([eE][-+]?\\d{1,3})?(-?) ?([^\\d.,].*)?");
    private static final Pattern WITH_POINT =
            Pattern.compile("(?:\\d*|[1-9]\\d{0,2}([, '’])\\d{3}(?:\\1\\d{3})*)(?:\\.\\d*)?");
    private static final Pattern WITH_COMMA =
            Pattern.compile("(?:\\d*|[1-9]\\d{0,2}([. '’])\\d{3}(?:\\1\\d{3})*)(?:,\\d+)?");
    private static final int LONGEST = 400;

    static @Nullable Figure of(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return null;
        }
        String text = Words.plain(cell).replace('−', '-').replace('–', '-');
        boolean bracketed = text.startsWith("(") && text.endsWith(")");
        Matcher shape = SHAPE.matcher(bracketed ? text.substring(1, text.length() - 1) : text);
        if (!shape.matches()) {
            return null;
        }
        String signs = (bracketed ? "-" : "") + shape.group(1) + shape.group(3) + shape.group(6);
        String unit = Objects.toString(shape.group(2), "") + Objects.toString(shape.group(7), "");
        Figure figure = new Figure(signs.equals("-"), shape.group(4), Objects.toString(shape.group(5), ""), unit);
        boolean sound = signs.length() <= 1
                && (unit.isEmpty() || FileUnit.parse(unit).isPresent())
                && (figure.fits(DecimalMark.POINT) || figure.fits(DecimalMark.COMMA));
        return sound ? figure : null;
    }

    boolean fits(DecimalMark mark) {
        // Nobody groups thousands before an exponent.
        boolean grouped = digits.indexOf(mark == DecimalMark.POINT ? ',' : '.') >= 0;
        return (!grouped || exponent.isEmpty())
                && (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA)
                        .matcher(digits)
                        .matches();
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
        StringBuilder plain = new StringBuilder(negative ? "-0" : "0");
        for (int i = 0; i < digits.length(); i++) {
            char each = digits.charAt(i);
            if (each == (mark == DecimalMark.POINT ? '.' : ',')) {
                plain.append('.');
            } else if (each >= '0' && each <= '9') {
                plain.append(each);
            }
        }
        return Double.parseDouble(plain.append(exponent).toString());
    }
}
