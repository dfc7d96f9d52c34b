package org.kilotakt.series;

import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a spreadsheet's number format makes of a number.
 *
 * @param zeros how many digits it is padded to
 * @param unit what the format writes beside it
 * @param scale by how many places it moves the decimal mark to the right
 */
record CellFormat(Kind kind, int zeros, String unit, int scale) {
    enum Kind {
        NUMBER,
        DATE,
        TIME,
        DATE_AND_TIME
    }

    private static final Pattern LITERAL = Pattern.compile("\"([^\"]*+)\"|\\\\(.)|\\[\\$([^-\\]]++)|([€£$])");
    private static final Pattern DECORATION =
            Pattern.compile("(?i)\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*+]|general|am/pm");
    private static final int FIRST_OWN_FORMAT = 164;
    private static final double LAST_DAY = 2_958_465;

    /** How far from a whole second a day number of 15 digits can be. */
    private static final double STORED_SECONDS = 1e-5;

    /** @param id East Asian dates and times have only their number in ECMA-376, and no code */
    static CellFormat of(int id, String code) {
        if (id >= 27 && id <= 36 || id >= 50 && id <= 58) {
            return new CellFormat(id == 32 || id == 33 ? Kind.TIME : Kind.DATE, 0, "", 0);
        }
        String first = code.length() > 255 ? "" : code.split(";", -1)[0];
        String bare = DECORATION
                .matcher(first)
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .strip();
        boolean time = bare.contains("h") || bare.contains("s");
        boolean date = bare.contains("d") || bare.contains("y") || bare.contains("m") && !time;
        if ((date || time) && !bare.contains("#") && !bare.startsWith("0")) {
            return new CellFormat(!time ? Kind.DATE : date ? Kind.DATE_AND_TIME : Kind.TIME, 0, "", 0);
        }
        // The currency of a built-in format is that of whoever opens the file.
        String unit = id < FIRST_OWN_FORMAT
                ? ""
                : LITERAL.matcher(first)
                        .results()
                        .map(found -> found.group().replaceAll("^\\[\\$|[\"\\\\]", ""))
                        .collect(Collectors.joining())
                        .strip();
        // Each comma after the digits divides by a thousand.
        int scale = bare.contains("%")
                ? 2
                : -3 * bare.replaceFirst("^.*[0#](,*)[^0#]*$|.*", "$1").length();
        return new CellFormat(
                Kind.NUMBER,
                bare.matches("0+") ? bare.length() : 0,
                scale > 0 ? "%" : FileUnit.parse(unit).isPresent() ? " " + unit : "",
                scale);
    }

    /** The cell for a stored number, as {@link CellRow#of} takes it. */
    String cell(double number, boolean from1904) {
        if (kind != Kind.NUMBER && number >= 0 && number <= LAST_DAY) {
            return moment(number, from1904);
        }
        if (!(Math.abs(number) < 1e40)) {
            return CellRow.typed(Double.toString(number));
        }
        String digits = BigDecimal.valueOf(number)
                .movePointRight(scale)
                .stripTrailingZeros()
                .toPlainString();
        return CellRow.typed(
                (zeros > 1 && digits.matches("\\d+") ? Strings.padStart(digits, zeros, '0') : digits) + unit);
    }

    private String moment(double days, boolean from1904) {
        LocalDateTime exact = TimeParser.ofDayNumber(days, from1904, 1);
        // Adding a quarter of an hour row by row drifts off the minute, but hardly onto a whole second.
        boolean drifted = (exact.getSecond() == 59 || exact.getSecond() == 1)
                && Math.abs(Math.IEEEremainder(days * WrittenTime.DAY, 1)) > STORED_SECONDS;
        LocalDateTime time = drifted ? TimeParser.ofDayNumber(days, from1904, 60) : exact;
        if (days < 1 || kind == Kind.TIME && days < 1000) {
            long hours = Duration.between(TimeParser.ofDayNumber(0, from1904, 1), time)
                    .toHours();
            return (hours < 10 ? "0" : "")
                    + hours
                    + time.toLocalTime().toString().substring(2);
        }
        boolean dayOnly = kind == Kind.DATE && time.toLocalTime().equals(LocalTime.MIDNIGHT);
        return time.toLocalDate() + (dayOnly ? "" : " " + time.toLocalTime());
    }
}
