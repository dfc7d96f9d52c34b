package org.kilotakt.language.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Spelling;

/**
 * Reports syntax errors in a planner's words, one per declaration. Each broken declaration is blanked out, which leaves
 * a text that parses, with everything else at its old offset.
 */
final class SyntaxRepair {
    private static final int MOST_ERRORS = 20;
    private static final int LOOKAHEAD = 2;

    private final SourceText source;
    private final Diagnostics diagnostics;
    private final ExpectedTokens expectations;
    private final StringBuilder text;

    SyntaxRepair(SourceText source, Diagnostics diagnostics, ExpectedTokens expectations) {
        this.expectations = expectations;
        this.source = source;
        this.diagnostics = diagnostics;
        text = new StringBuilder(source.text());
    }

    /**
     * For a text that is known not to parse. Returns whether it has been made to.
     *
     * @param offset where the parser has put its first error
     * @param parses is asked about each attempt, so that the caller can keep the tree of the last
     */
    boolean repair(List<Lexeme> words, int offset, Predicate<String> parses) {
        for (int errors = 0; errors < MOST_ERRORS && (errors == 0 || !expectations.isSpent()); errors++) {
            List<Lexeme> now = errors == 0 ? words : Lexeme.split(text.toString());
            // An error on the last word may really lie after it.
            boolean known = errors == 0
                    && !words.isEmpty()
                    && offset < words.get(words.size() - 1).offset();
            mend(now, known ? offset : expectations.firstError(text.toString()));
            if (parses.test(text.toString())) {
                return true;
            }
        }
        return false;
    }

    private void mend(List<Lexeme> words, int offset) {
        int culprit =
                (int) words.stream().takeWhile(word -> word.end() <= offset).count();
        int first = declarationBefore(words, culprit);
        List<String> expected = List.of();
        // The parser blames the word at which it had to choose; the fault may lie in one that it only looked ahead to.
        for (int next = Math.min(words.size(), culprit + LOOKAHEAD); next >= culprit && expected.isEmpty(); next--) {
            expected = expectations.after(
                    next == first
                            ? ""
                            : text.substring(
                                    words.get(first).offset(),
                                    words.get(next - 1).end()));
            culprit = expected.isEmpty() ? culprit : next;
        }
        report(words, culprit, expected);
        boolean stray = culprit < words.size() && words.get(culprit).startsLine() && expected.contains("'machine'");
        int from = stray ? culprit : first;
        int to = Math.max(culprit, from + 1);
        while (to < words.size() && !startsDeclaration(words.get(to))) {
            to++;
        }
        for (int i = words.get(from).offset();
                i < (to < words.size() ? words.get(to).offset() : text.length());
                i++) {
            if (text.charAt(i) != '\n') {
                text.setCharAt(i, ' ');
            }
        }
    }

    private int declarationBefore(List<Lexeme> words, int culprit) {
        int first = Math.max(0, culprit - 1);
        while (first > 0
                && !(startsDeclaration(words.get(first))
                        && (expectations.isSpent()
                                || expectations.parses(
                                        text.substring(0, words.get(first).offset()))))) {
            first--;
        }
        return first;
    }

    private boolean startsDeclaration(Lexeme word) {
        return word.startsDeclaration(expectations.declarationStarts());
    }

    private void report(List<Lexeme> words, int culprit, List<String> expected) {
        String wanted = describe(expected);
        if (culprit == words.size()) {
            Lexeme last = words.get(culprit - 1);
            diagnostics.error(
                    DiagnosticCode.SYNTAX, last.placeIn(source), "the text ends here, but " + wanted + " must follow");
            return;
        }
        Lexeme word = words.get(culprit);
        if (new TypingMistakes(source, word, diagnostics).report()
                || culprit > 0
                        && words.get(culprit - 1).is(",")
                        && new TypingMistakes(source, words.get(culprit - 1), diagnostics).report()) {
            return;
        }
        String found = word.text().lines().findFirst().orElse("");
        Place place = new Place(source, word.offset(), found.length());
        if (found.startsWith("\"") && (found.length() == 1 || !found.endsWith("\""))) {
            diagnostics.error(DiagnosticCode.SYNTAX, place, "this text has no closing quote");
        } else if (source.text().startsWith("/*", word.offset())) {
            diagnostics.error(
                    DiagnosticCode.SYNTAX, new Place(source, word.offset(), 2), "this comment has no closing */");
        } else {
            diagnostics.error(
                    DiagnosticCode.SYNTAX,
                    place,
                    "expected " + wanted + ", but found '" + place.quote() + "'",
                    hint(word, expected));
        }
    }

    private String describe(List<String> expected) {
        List<String> rest = new ArrayList<>(expected);
        if (expected.contains("'machine'")) {
            rest.removeIf(each -> expectations.declarationStarts().contains(each.replace("'", "")));
            rest.add("a declaration such as 'machine'");
        }
        return rest.isEmpty() ? "something else" : Spelling.either(rest);
    }

    private @Nullable String hint(Lexeme word, List<String> expected) {
        if (word.text().startsWith("<") && expected.contains("'<='")) {
            return "a bound is written <= or >=";
        }
        if (word.is("if") && expected.contains("a value")) {
            return "inside an operation, 'if' needs parentheses";
        }
        if (word.is("#")) {
            return "a comment starts with //";
        }
        if (expected.contains("'}'") && startsDeclaration(word)) {
            return "a '}' is missing before this line";
        }
        List<String> keywords = expected.stream()
                .filter(each -> each.startsWith("'"))
                .map(each -> each.replace("'", "").split(" ", 2)[0])
                .toList();
        return Spelling.closest(word.text(), keywords)
                .filter(keyword -> !word.is(keyword))
                .map(keyword -> "did you mean '" + keyword + "'?")
                .orElse(null);
    }
}
