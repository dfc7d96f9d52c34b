package org.kilotakt.report;

import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Stage;

/** Numbers and users' text as a terminal may show them. */
public final class Words {
    private static final Pattern STEERING = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]");
    private static final Pattern MONEY = Pattern.compile("[A-Z]{3}");
    private static final Pattern HOURLY_MONEY = Pattern.compile("[A-Z]{3}/h");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("EEE uuuu-MM-dd HH:mm", Locale.ENGLISH);

    private Words() {}

    /** Without the characters that would steer a terminal or turn the text around. */
    public static String safe(String text) {
        return STEERING.matcher(text).replaceAll(" ");
    }

    /** With two decimals, or more where it is small, and none for a whole number. */
    static String number(double value) {
        if (Math.abs(value - Math.rint(value)) < 1e-7) {
            return Numbers.fixed(value, 0);
        }
        return Math.abs(value) < 1 ? Numbers.significant(value, 4) : Numbers.fixed(value, 2);
    }

    public static String quantity(double value, String unit) {
        return ((MONEY.matcher(unit).matches() || HOURLY_MONEY.matcher(unit).matches() && Math.abs(value) >= 1
                                ? Numbers.fixed(value, 2)
                                : unit.isEmpty() ? Numbers.significant(value, 6) : number(value))
                        + " " + unit)
                .strip();
    }

    static String percent(@Nullable Double share, int decimals) {
        return share == null ? "-" : Numbers.fixed(100 * share, decimals) + " %";
    }

    static String seconds(Duration duration) {
        return Numbers.fixed(duration.toMillis() / 1000.0, 1) + " s";
    }

    static String time(ZonedDateTime time) {
        return TIME.format(time);
    }

    static String gap(Stage stage) {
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
