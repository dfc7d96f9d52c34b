package org.kilotakt.generator;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Hands out names that every file format takes, and that differ from each other. */
final class Identifiers {
    /** Leaves room for a slot and a number below the 100 characters that LP readers allow. */
    private static final int LONGEST = 72;

    /** In LP files, HiGHS reads inf… and nan… as numbers, and CPLEX takes e9… and ee… for exponents. */
    private static final Pattern NUMBER_LIKE = Pattern.compile("(?i)inf|nan|e[\\de]|e$");

    private final Map<String, Integer> taken = new HashMap<>();

    /** Letters, digits and single underscores, with a letter first. Letters of other alphabets become their numbers. */
    static String plain(String text) {
        String ascii = Normalizer.normalize(text.replace("ß", "ss"), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .codePoints()
                .mapToObj(each -> each < 128
                        ? Character.toString(each)
                        : Character.isLetterOrDigit(each) ? "u" + Integer.toHexString(each) : " ")
                .collect(Collectors.joining())
                .replaceAll("[^A-Za-z0-9]+", "_")
                .replaceAll("^_|_$", "");
        String name = ascii.matches("[A-Za-z].*") && !NUMBER_LIKE.matcher(ascii).lookingAt() ? ascii : "n" + ascii;
        return name.length() <= LONGEST
                ? name
                : name.substring(0, LONGEST / 2) + name.substring(name.length() - LONGEST / 2);
    }

    static String camel(String plain) {
        String joined = Arrays.stream(plain.split("_+"))
                .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                .reduce(
                        "",
                        (before, word) ->
                                before + (before.matches(".*\\d") && word.matches("\\d.*") ? "_" : "") + word);
        return joined.substring(0, 1).toLowerCase(Locale.ROOT) + joined.substring(1);
    }

    /** The name itself the first time, and later with a number. */
    String like(String name) {
        int count = taken.merge(name, 1, Integer::sum);
        return count == 1 ? name : like(name + "_" + count);
    }
}
