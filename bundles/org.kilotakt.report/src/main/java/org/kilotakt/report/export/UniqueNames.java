package org.kilotakt.report.export;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Hands out names for files or sheets that are safe on every system, and differ by more than their case. */
final class UniqueNames {
    /** A sheet's name has at most 31 characters. */
    private static final int LONGEST = 26;

    private final Set<String> taken = new HashSet<>();

    String like(String wanted) {
        String plain =
                wanted.replaceAll("[^\\p{L}\\p{N} _-]|[^\\x00-\\uFFFF]", "_").replaceFirst("^[ -]+", "_");
        plain = plain.substring(0, Math.min(LONGEST, plain.length())).strip();
        plain = plain.matches("(?i)|con|prn|aux|nul|com\\d|lpt\\d|history") ? plain + "_" : plain;
        String name = plain;
        for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
            name = plain + " " + number;
        }
        return name;
    }
}
