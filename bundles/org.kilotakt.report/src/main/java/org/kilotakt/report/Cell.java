package org.kilotakt.report;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.PlainText;

/**
 * What a table has in one place. A terminal and a page show its text, and a workbook its number.
 *
 * @param number what it sorts by; null for words
 * @param unit null unless it is one quantity; for "%", the number is a share
 * @param decimals how many of them its text has
 */
public record Cell(
        String text, @Nullable Double number, @Nullable String unit, int decimals) {
    static final Cell EMPTY = of("");
    static final Cell DASH = of("-");
    private static final Pattern QUANTITY_IN_PLAN = Pattern.compile("(-?\\d+(?:\\.\\d+)?)(?: (\\S+))?");

    public Cell {
        text = PlainText.safe(text);
    }

    public static Cell of(String text) {
        return new Cell(text, null, null, 0);
    }

    static Cell of(@Nullable Double value, String unit) {
        return value == null ? EMPTY : shownAs(PlainText.rounded(value, unit), value, unit);
    }

    /** For a column whose unit stands elsewhere. */
    static Cell number(double value) {
        return shownAs(PlainText.rounded(value), value, "");
    }

    static Cell fixed(double value, int decimals, String unit) {
        return shownAs(Numbers.withDecimals(value, decimals), value, unit);
    }

    static Cell significant(double value, int digits) {
        return shownAs(Numbers.withDigits(value, digits), value, "");
    }

    /** Unlike an empty cell, it says that there is a value, and that it is not known. */
    static Cell orUnknown(@Nullable Double value, String unit) {
        return value == null ? of("unknown") : of(value, unit);
    }

    static Cell percent(@Nullable Double share) {
        return share == null ? EMPTY : percent(share, 2);
    }

    static Cell percent(@Nullable Double share, int decimals) {
        return share == null ? DASH : shownAs(Numbers.withDecimals(100 * share, decimals), share, "%");
    }

    /** A time, a range or the like, which sorts and aligns as a number does. */
    static Cell sorting(String text, double number) {
        return new Cell(text, number, null, 0);
    }

    /** A value as a plan writes it in a sweep, such as "540 pcs", which belongs before "1080 pcs". */
    static Cell setting(String written) {
        Matcher quantity = QUANTITY_IN_PLAN.matcher(written);
        if (!quantity.matches()) {
            return of(written);
        }
        BigDecimal digits = new BigDecimal(quantity.group(1));
        String unit = requireNonNullElse(quantity.group(2), "");
        return shownAs(digits, digits.doubleValue() / (unit.equals("%") ? 100 : 1), unit);
    }

    /** With a plus before a change upwards. */
    Cell signed() {
        return number != null && number > 0 ? new Cell("+" + text, number, unit, decimals) : this;
    }

    private static Cell shownAs(BigDecimal digits, double value, String unit) {
        return new Cell((digits.toPlainString() + " " + unit).strip(), value, unit, Math.max(0, digits.scale()));
    }
}
