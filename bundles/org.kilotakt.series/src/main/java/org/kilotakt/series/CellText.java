package org.kilotakt.series;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares and quotes what people write in cells. */
final class CellText {
    private static final Pattern UNSEEN =
            Pattern.compile("\\u001B\\[[\\d;]{0,20}m|[\\uFEFF\\u200B\\u200E\\u200F\\u00AD]");
    private static final Pattern BLANK = Pattern.compile("\\r\\n|[\\p{Cc}\\p{Z}]");
    private static final Pattern BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final int MOST_LISTED = 40;

    private CellText() {}

    static String visible(String raw) {
        String spaced = BLANK.matcher(UNSEEN.matcher(raw).replaceAll("")).replaceAll(" ");
        return Normalizer.normalize(spaced, Normalizer.Form.NFC).trim();
    }

    /** Full-width digits, subscripts and the like as their plain forms. */
    static String plain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return Normalizer.normalize(text, Normalizer.Form.NFKC);
            }
        }
        return text;
    }

    /** Equal for texts that differ only in case and spaces. */
    static String key(String text) {
        return plain(CellRow.text(text))
                .replace(" ", "")
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
    }

    /** The words of "deliveryStart" or "Datum von", in lower case. */
    static List<String> of(String text) {
        return BREAK.splitAsStream(plain(text))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    static boolean hasAny(String text, Set<String> words) {
        return of(text).stream().anyMatch(words::contains);
    }

    static Set<String> setOf(String spaced) {
        return Set.of(spaced.split(" "));
    }

    static String quote(String cell) {
        String line = CellRow.text(cell);
        return '"' + (line.length() > 100 ? line.substring(0, 100) + "..." : line) + '"';
    }

    static String list(Stream<String> cells) {
        List<String> some = cells.distinct().limit(MOST_LISTED + 1L).toList();
        return some.stream().limit(MOST_LISTED).map(CellText::quote).collect(Collectors.joining(", "))
                + (some.size() > MOST_LISTED ? " and more" : "");
    }
}
