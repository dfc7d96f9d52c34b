package org.kilotakt.exchange.dispatch;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** Spells names for the cells of dispatch lists, so that no two of them read the same. */
public final class ListedNames {
    /** What a reader would drop, trim or turn into a space, and what would look like a guard or like such a spelling. */
    private static final Pattern UNSAFE = Pattern.compile(
            "[\\p{Cc}\\p{Z}\\u00AD\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069\\uFEFF\\uFFFE\\uFFFF&&[^ ]]|\\\\(?=u\\p{XDigit}{4})|^'(?=\\s*[-=+@＝＋－＠])");

    private ListedNames() {}

    /** Such a character becomes a backslash, a u and its number. */
    public static String spell(String name) {
        return UNSAFE.matcher(name)
                .replaceAll(found ->
                        "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
    }

    /** Whether the cell can only be the name that it reads as. */
    public static boolean isPlain(String cell) {
        return !cell.startsWith("'") && !cell.contains("\\u");
    }
}
