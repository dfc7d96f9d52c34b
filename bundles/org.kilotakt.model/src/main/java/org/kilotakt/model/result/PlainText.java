package org.kilotakt.model.result;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;

/** Numbers and users' text as a terminal may show them. */
public final class PlainText {
    private static final Pattern STEERING = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]");
    private static final Pattern MONEY = Pattern.compile("[A-Z]{3}");
    private static final Pattern HOURLY_MONEY = Pattern.compile("[A-Z]{3}/h");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("EEE uuuu-MM-dd HH:mm", Locale.ENGLISH);

    private PlainText() {}

    /** Without the characters that would steer a terminal or turn the text around. */
    public static String safe(String text) {
        return STEERING.matcher(text).replaceAll(" ");
    }

    /** With two decimals, or more where it is small, and none for a whole number. */
    public static BigDecimal rounded(double value) {
        if (Math.abs(value - Math.rint(value)) < 1e-7) {
            return Numbers.withDecimals(value, 0);
        }
        return Math.abs(value) < 1 ? Numbers.withDigits(value, 4) : Numbers.withDecimals(value, 2);
    }

    /** Money has two decimals, and a value without a unit six digits. */
    public static BigDecimal rounded(double value, String unit) {
        if (MONEY.matcher(unit).matches() || HOURLY_MONEY.matcher(unit).matches() && Math.abs(value) >= 1) {
            return Numbers.withDecimals(value, 2);
        }
        return unit.isEmpty() ? Numbers.withDigits(value, 6) : rounded(value);
    }

    public static String number(double value) {
        return rounded(value).toPlainString();
    }

    public static String quantity(double value, String unit) {
        return (rounded(value, unit).toPlainString() + " " + unit).strip();
    }

    public static String percent(@Nullable Double share, int decimals) {
        return share == null ? "-" : Numbers.fixed(100 * share, decimals) + " %";
    }

    public static String seconds(Duration duration) {
        return Numbers.fixed(duration.toMillis() / 1000.0, 1) + " s";
    }

    public static String time(ZonedDateTime time) {
        return TIME.format(time);
    }

    public static String gap(Stage stage) {
        return stage.gap().isPresent() ? percent(stage.gap().getAsDouble(), 2) : "-";
    }

    /** Such as "white 6.5, changeover 2, black 7". */
    public static String portions(Activity activity) {
        List<String> parts = new ArrayList<>();
        for (Activity.Portion portion : activity.portions()) {
            if (portion.changeoverHours() > 0) {
                parts.add("changeover " + Numbers.significant(portion.changeoverHours(), 3));
            }
            parts.add(portion.product() + " " + Numbers.significant(portion.hours(), 3));
        }
        return String.join(", ", parts);
    }
}
