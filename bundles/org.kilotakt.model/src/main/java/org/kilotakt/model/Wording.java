package org.kilotakt.model;

import java.util.List;

/** Names in a sentence. */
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
}
