package org.kilotakt.language.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.kilotakt.language.parser.antlr.internal.InternalPlanLexer;

/**
 * A token that is neither space nor comment.
 *
 * @param depth how many braces are open before it
 * @param indent its distance from the start of its line, or −1 if another word precedes it there
 */
record Lexeme(String text, int offset, int depth, int indent, boolean isIdentifier) {
    static List<Lexeme> split(String text) {
        InternalPlanLexer lexer = new PlanLexer(text);
        List<Lexeme> words = new ArrayList<>();
        int depth = 0;
        int lastLine = 0;
        for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
            int type = token.getType();
            if (type != InternalPlanLexer.RULE_WS
                    && type != InternalPlanLexer.RULE_ML_COMMENT
                    && type != InternalPlanLexer.RULE_SL_COMMENT) {
                int indent = token.getLine() == lastLine ? -1 : token.getCharPositionInLine();
                Lexeme word = new Lexeme(
                        token.getText(),
                        ((CommonToken) token).getStartIndex(),
                        depth,
                        indent,
                        type == InternalPlanLexer.RULE_ID);
                words.add(word);
                lastLine = token.getLine();
                depth = word.is("{") ? depth + 1 : word.is("}") ? Math.max(0, depth - 1) : depth;
            }
        }
        return words;
    }

    boolean is(String other) {
        return text.equals(other);
    }

    int end() {
        return offset + text.length();
    }

    boolean startsLine() {
        return indent >= 0;
    }

    /** @param starts the keywords that may begin one. A '}' may be missing above, so the left margin counts too. */
    boolean startsDeclaration(List<String> starts) {
        return startsLine() && (depth == 0 || indent == 0) && starts.contains(text);
    }

    Place placeIn(SourceText source) {
        return new Place(source, offset, text.length());
    }

    boolean isNumber() {
        return text.charAt(0) >= '0' && text.charAt(0) <= '9';
    }
}
