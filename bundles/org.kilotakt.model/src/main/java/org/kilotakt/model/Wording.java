package org.kilotakt.model;

import java.util.List;
import java.util.Locale;

/** Names and durations in a sentence. */
public final class Wording {
    private Wording() {}

    /** Such as "a, b and c", or with more than {@code most}, "a, b and 7 more". */
    public static String list(List<String> names, int most) {
        if (names.size() <= 1) {
            return String.join("", names);
        }
        int shown = Math.min(names.size(), most) - 1;
        return String.join(", ", names.subList(0, shown)) + " and "
                + (names.size() > most ? names.size() - shown + " more" : names.get(shown));
    }

    /** A constant's name as words. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** In the longest unit that it is a whole number of. */
    public static String duration(long seconds) {
        return seconds % 86_400 == 0
                ? seconds / 86_400 + " d"
                : seconds % 3600 == 0
                        ? seconds / 3600 + " h"
                        : seconds % 60 == 0 ? seconds / 60 + " min" : seconds + " s";
    }
}
