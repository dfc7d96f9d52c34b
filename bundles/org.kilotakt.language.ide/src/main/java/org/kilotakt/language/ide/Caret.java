package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.xtext.Keyword;

/** The place at which a planner is typing: the declaration around it, the start of a word, and what may stand there. */
final class Caret {
    private static final Set<GrammarPosition> START = GrammarPosition.atStart();

    private final String text;
    private final int offset;
    private final List<Token> tokens;
    private final List<Token> declaration = new ArrayList<>();

    Caret(String text, int offset) {
        this.text = text;
        this.offset = offset;
        tokens = Token.split(text);
        int depth = 0;
        for (Token token : tokens) {
            if (startsDeclaration(token, depth)) {
                if (token.offset() > offset) {
                    break;
                }
                if (token.end() < offset) {
                    declaration.clear();
                    depth = 0;
                }
            }
            if (!token.isComment()) {
                declaration.add(token);
            }
            depth += token.is("{") ? 1 : token.is("}") && depth > 0 ? -1 : 0;
        }
    }

    String text() {
        return text;
    }

    int offset() {
        return offset;
    }

    /** The words of the declaration, also those after the caret. */
    List<Token> declaration() {
        return declaration;
    }

    /** The words that follow a keyword in the declaration. */
    Stream<Token> after(String keyword) {
        return IntStream.range(1, declaration.size())
                .filter(i -> declaration.get(i - 1).is(keyword))
                .mapToObj(declaration::get);
    }

    /** The text with this declaration blanked out: being unfinished, it would only slow the parser down. */
    String otherDeclarations() {
        if (declaration.isEmpty()) {
            return text;
        }
        int start = declaration.get(0).offset();
        int end = declaration.get(declaration.size() - 1).end();
        return text.substring(0, start) + " ".repeat(end - start) + text.substring(end);
    }

    boolean inComment() {
        return tokens.stream()
                .anyMatch(token -> token.isComment()
                        && token.offset() < offset
                        && (offset < token.end()
                                || offset == token.end() && token.text().startsWith("//")));
    }

    /** Where the quote is that opens the text around the caret. */
    Optional<Integer> openingQuote() {
        return tokens.stream()
                .filter(token -> token.text().startsWith("\"") && token.offset() < offset)
                .filter(token -> token.isA("STRING") ? offset < token.end() : offset <= Lines.end(text, token.offset()))
                .map(Token::offset)
                .findFirst();
    }

    /** Where the angle bracket is that opens the header around the caret. */
    Optional<Integer> openingBracket() {
        return tokens.stream()
                .filter(token -> token.text().startsWith("<") && !token.is("<=") && token.offset() < offset)
                .filter(token -> token.isA("CELL") ? offset < token.end() : offset <= Lines.end(text, token.offset()))
                .map(Token::offset)
                .findFirst()
                .filter(bracket -> isInTable());
    }

    boolean isInTable() {
        return !declaration.isEmpty() && declaration.get(0).is("table");
    }

    /** The keyword of the innermost declaration: inside a table, that of the template. */
    String subject() {
        return declaration.stream()
                .filter(word -> word == declaration.get(0)
                        || isInTable() && word.end() < offset && word.text().matches("product|machine|job|resource"))
                .reduce((outer, inner) -> inner)
                .map(Token::text)
                .orElse("");
    }

    int wordStart() {
        return tokens.stream()
                .filter(token -> token.isWord() && token.offset() < offset && offset <= token.end())
                .mapToInt(Token::offset)
                .findFirst()
                .orElse(offset);
    }

    /** What may stand at {@code position}. An earlier line that makes no sense is passed over. */
    Set<GrammarPosition> expectedAt(int position) {
        Set<GrammarPosition> expected = START;
        Set<GrammarPosition> atLineStart = START;
        int lineEnd = -1;
        for (Token token : declaration) {
            if (token.end() > position) {
                break;
            }
            if (token.offset() > lineEnd) {
                expected = expected.isEmpty() ? atLineStart : expected;
                atLineStart = expected;
                lineEnd = Lines.end(text, token.offset());
            }
            expected = GrammarPosition.after(expected, token);
        }
        return expected.isEmpty() && position > lineEnd ? atLineStart : expected;
    }

    private boolean startsDeclaration(Token token, int depth) {
        if (!token.isWord() || START.stream().noneMatch(start -> token.is(((Keyword) start.element()).getValue()))) {
            return false;
        }
        String before = text.substring(Lines.start(text, token.offset()), token.offset());
        return before.isEmpty() || depth == 0 && before.isBlank();
    }
}
