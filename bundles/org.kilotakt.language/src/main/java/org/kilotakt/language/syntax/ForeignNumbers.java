package org.kilotakt.language.syntax;

import java.util.List;
import java.util.regex.Pattern;
import org.kilotakt.model.Numbers;

/** Numbers that parse, but that their author may have written with a decimal comma or a thousands point. */
final class ForeignNumbers {
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");

    private ForeignNumbers() {}

    static void check(SourceText source, List<Lexeme> words, Diagnostics diagnostics) {
        int first = 0;
        for (int i = 0; i <= words.size(); i++) {
            if (i < words.size()
                    && (words.get(i).isNumber()
                            || words.get(i).is(",")
                            || words.get(i).is("-")
                            || words.get(i).isIdentifier() && i > first)) {
                continue;
            }
            commas(
                    source,
                    words.subList(first, i),
                    first > 0 && words.get(first - 1).is("["),
                    diagnostics);
            first = i + 1;
        }
        for (int i = 0; i + 1 < words.size(); i++) {
            Lexeme number = words.get(i);
            if (words.get(i + 1).is("pcs")
                    && !source.text().startsWith("/", words.get(i + 1).end())
                    && THOUSANDS.matcher(number.text()).matches()) {
                // Nobody counts pieces to three decimals, and a wrong guess is off by a factor of a thousand.
                diagnostics.error(
                        DiagnosticCode.FOREIGN_NUMBER,
                        number.placeIn(source),
                        "the point is a decimal point, so this is " + Numbers.plain(Double.parseDouble(number.text()))
                                + " pcs",
                        "did you mean " + number.text().replace(".", "") + "?");
            }
        }
    }

    /** In a list between brackets, tight commas are a habit unless others have a space. */
    private static void commas(SourceText source, List<Lexeme> list, boolean bracketed, Diagnostics diagnostics) {
        Place tight = null;
        boolean spaced = !bracketed;
        for (int i = 1; i + 1 < list.size(); i++) {
            Lexeme before = list.get(i - 1);
            Lexeme after = list.get(i + 1);
            if (list.get(i).is(",")) {
                spaced |= after.offset() > list.get(i).end();
                boolean isTime = source.text().startsWith(":", after.end())
                        || source.text().startsWith("-", after.end());
                if (tight == null
                        && !isTime
                        && before.end() + 1 == after.offset()
                        && (before.text() + after.text()).matches("\\d+")) {
                    tight = new Place(source, before.offset(), after.end() - before.offset());
                }
            }
        }
        if (tight != null && spaced) {
            diagnostics.warning(
                    DiagnosticCode.FOREIGN_NUMBER,
                    tight,
                    "the comma separates two values here",
                    "did you mean " + tight.text().replace(',', '.') + "?");
        }
    }
}
