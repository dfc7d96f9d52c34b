package org.kilotakt.language.syntax;

import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Syntax errors that come from a word processor or from another country's numbers, with the text that was meant. */
final class TypingMistakes {
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])\\d+(?:(?:[.,'\\u2019]|\\h(?=\\d{3}\\b))\\d+)+");
    private static final Pattern QUOTED = Pattern.compile(
            "[\"'`\\u00AB\\u00BB\\u2018-\\u201F]([^\"'`\\u00AB\\u00BB\\u2018-\\u201F]*)[\"'`\\u00AB\\u00BB\\u2018-\\u201F]");
    private static final Pattern SIGN_FIRST = Pattern.compile("([$\\u00A3\\u20AC])\\h?(\\d+(?:\\.\\d+)?)((?:/\\w+)*)");
    private static final Map<String, String> SIGNS = Map.of(
            "\u2212", "-", "\u2013", "-", "\u2014", "-", "\u00D7", "*", "\u00B7", "*", "\u00F7", "/", "\u2264", "<=",
            "\u2265", ">=", "\u2192", "->");
    /** How far around the fault a typing mistake is looked for. */
    private static final int REACH = 300;

    private final SourceText source;
    private final Lexeme culprit;
    private final Diagnostics diagnostics;

    TypingMistakes(SourceText source, Lexeme culprit, Diagnostics diagnostics) {
        this.source = source;
        this.culprit = culprit;
        this.diagnostics = diagnostics;
    }

    /** Returns whether the fault is a typing mistake, and has been reported. */
    boolean report() {
        String sign = SIGNS.get(culprit.text());
        if (sign != null) {
            return report(
                    culprit.offset(), culprit.end(), "'" + culprit.text() + "' is not a sign of the language", sign);
        }
        return around(SIGN_FIRST)
                        .map(money -> report(
                                money.start(),
                                money.end(),
                                "the unit follows its number",
                                money.group(2) + " " + money.group(1) + money.group(3)))
                        .orElse(false)
                || quotes()
                || around(NUMBER).map(this::number).orElse(false);
    }

    private boolean quotes() {
        Matcher text = QUOTED.matcher(source.text())
                .region(culprit.offset(), Math.min(source.text().length(), culprit.offset() + REACH));
        return text.lookingAt()
                && text.group().lines().count() == 1
                && !text.group().equals('"' + text.group(1) + '"')
                && report(text.start(), text.end(), "texts need straight double quotes", '"' + text.group(1) + '"');
    }

    private boolean number(MatchResult found) {
        String number = found.group();
        String message = "numbers need a decimal point and no thousands mark";
        if (number.matches("\\d+\\.\\d+") || number.matches("\\d\\d?\\.\\d\\d?\\.\\d{4}")) {
            return false;
        }
        if (number.matches("[1-9]\\d{0,2},\\d{3}")) {
            return report(
                    found.start(), found.end(), message, number.replace(",", "") + " or " + number.replace(',', '.'));
        }
        int last = Math.max(number.lastIndexOf(','), number.lastIndexOf('.'));
        boolean decimal = last >= 0 && number.indexOf(number.charAt(last)) == last;
        return report(
                found.start(),
                found.end(),
                message,
                decimal ? digits(number.substring(0, last)) + "." + digits(number.substring(last)) : digits(number));
    }

    private static String digits(String text) {
        return text.replaceAll("\\D", "");
    }

    private Optional<MatchResult> around(Pattern mistake) {
        return mistake.matcher(source.text())
                .region(
                        Math.max(0, culprit.offset() - REACH),
                        Math.min(source.text().length(), culprit.offset() + REACH))
                .results()
                .filter(found -> found.start() <= culprit.offset() && culprit.offset() < found.end())
                .findFirst();
    }

    private boolean report(int start, int end, String message, String meant) {
        diagnostics.error(
                DiagnosticCode.SYNTAX, new Place(source, start, end - start), message, "did you mean " + meant + "?");
        return true;
    }
}
