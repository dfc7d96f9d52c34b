package org.kilotakt.series;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The names of the months. They are loaded only for a file that needs them, since the JDK's locale data takes a while. */
final class MonthNames {
    private static final Map<String, Integer> ENGLISH = namesIn("en");

    private MonthNames() {}

    /** 0 for any other word. */
    static int numberOf(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        Integer english = ENGLISH.get(key);
        return english != null ? english : Foreign.NAMES.getOrDefault(key, 0);
    }

    private static Map<String, Integer> namesIn(String... languages) {
        Map<String, Integer> names = new HashMap<>(Map.of("sept", 9, "mrz", 3));
        for (String language : languages) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    names.putIfAbsent(name.replace(".", "").toLowerCase(Locale.ROOT), month.getValue());
                }
            }
        }
        return names;
    }

    private static final class Foreign {
        static final Map<String, Integer> NAMES = namesIn("de", "de-AT", "fr", "es", "it", "nl", "pt", "sv", "da");
    }
}
