package org.kilotakt.series;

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
 */
record CellFormat(Kind kind, int zeros, String unit) {
    enum Kind {
        NUMBER,
        PERCENT,
        DATE,
        TIME,
        DATE_AND_TIME
    }

    static final CellFormat GENERAL = new CellFormat(Kind.NUMBER, 0, "");

    private static final Pattern LITERAL = Pattern.compile("\"([^\"]*+)\"");
    private static final Pattern DECORATION =
            Pattern.compile("(?i)\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*+]|general|am/pm");
    private static final double LAST_DAY = 2_958_465;

    /** How far from a whole second a day number of 15 digits can be. */
    private static final double STORED_SECONDS = 1e-5;

    /** The formats that ECMA-376 numbers, and that files therefore do not spell out. */
    static CellFormat builtIn(int id) {
        Kind kind = Kind.NUMBER;
        if (id == 9 || id == 10) {
            kind = Kind.PERCENT;
        } else if (id >= 18 && id <= 21 || id == 32 || id == 33 || id >= 45 && id <= 47) {
            kind = Kind.TIME;
        } else if (id >= 14 && id <= 36 || id >= 50 && id <= 58) {
            kind = id == 22 ? Kind.DATE_AND_TIME : Kind.DATE;
        }
        return new CellFormat(kind, 0, "");
    }

    static CellFormat of(String code) {
        String first = code.length() > 255 ? "" : code.split(";", -1)[0];
        String bare = DECORATION
                .matcher(first)
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .strip();
        boolean time = bare.contains("h") || bare.contains("s");
        boolean date = bare.contains("d") || bare.contains("y") || bare.contains("m") && !time;
        if ((date || time) && !bare.contains("#") && !bare.startsWith("0")) {
            return new CellFormat(!time ? Kind.DATE : date ? Kind.DATE_AND_TIME : Kind.TIME, 0, "");
        }
        String unit = LITERAL.matcher(first)
                .results()
                .map(found -> found.group(1).strip())
                .collect(Collectors.joining());
        return new CellFormat(
                bare.contains("%") ? Kind.PERCENT : Kind.NUMBER,
                bare.matches("0+") ? bare.length() : 0,
                FileUnit.parse(unit).isPresent() ? unit : "");
    }

    /** The cell for a stored number, as {@link CellRow#of} takes it. */
    String cell(String stored, boolean from1904) {
        if (kind == Kind.NUMBER) {
            String whole = zeros > 1 && stored.matches("\\d+(\\.0)?") ? stored.replace(".0", "") : "";
            String padded = whole.isEmpty() ? stored : "0".repeat(Math.max(0, zeros - whole.length())) + whole;
            return CellRow.typed(unit.isEmpty() ? padded : padded + " " + unit);
        }
        double number;
        try {
            number = Double.parseDouble(stored);
        } catch (NumberFormatException e) {
            return CellRow.text(stored);
        }
        if (kind == Kind.PERCENT && Double.isFinite(number)) {
            return CellRow.typed(BigDecimal.valueOf(number).movePointRight(2).toPlainString() + "%");
        }
        return number >= 0 && number <= LAST_DAY ? moment(number, from1904) : CellRow.typed(stored);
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
