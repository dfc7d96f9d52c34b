package org.kilotakt.cli;

import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers with units, as options give them. What cannot be read is an {@link IllegalArgumentException}. */
final class OptionValues {
    private static final String NUMBER = "(\\d{1,9}(?:\\.\\d+)?|\\.\\d+)\\s*";
    private static final Map<String, Double> SECONDS =
            Map.of("", 1.0, "ms", 0.001, "s", 1.0, "m", 60.0, "min", 60.0, "h", 3600.0, "d", 86_400.0);

    private OptionValues() {}

    static Duration timeLimit(String text) {
        return time(parse(text, "(ms|s|min|m|h|)", "--time-limit needs a time such as 30s, 5min or 1h"));
    }

    /** A stretch of a horizon. */
    static Duration length(String text, String option) {
        return time(parse(text, "(min|h|d)", option + " needs a time such as 12h or 7d"));
    }

    static double gap(String text) {
        Matcher share = parse(text, "(%?)", "--gap needs a share such as 0.1% or 0.001");
        return Double.parseDouble(share.group(1)) / (share.group(2).isEmpty() ? 1 : 100);
    }

    private static Duration time(Matcher time) {
        return Duration.ofMillis(
                Math.round(1000 * Double.parseDouble(time.group(1)) * SECONDS.getOrDefault(time.group(2), 1.0)));
    }

    private static Matcher parse(String text, String unit, String expectation) {
        Matcher matcher = Pattern.compile(NUMBER + unit).matcher(text.strip());
        if (!matcher.matches()) {
            throw new IllegalArgumentException(expectation + ", not '" + text + "'");
        }
        return matcher;
    }
}
