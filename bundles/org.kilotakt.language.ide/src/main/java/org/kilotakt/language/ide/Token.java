package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.runtime.CommonToken;
import org.kilotakt.language.parser.antlr.internal.InternalPlanLexer;
import org.kilotakt.language.syntax.PlanLexer;

/** A word, sign or comment, for the features that must work in a text that does not parse. */
record Token(int type, String text, int offset) {
    private static final Set<String> RESERVED = Set.of("if", "then", "else");

    /** Colours, folds and brackets each ask for the same text after a keystroke. */
    private static volatile Map.Entry<String, List<Token>> latest = Map.entry("", List.of());

    /** Without the spaces. */
    static List<Token> split(String text) {
        Map.Entry<String, List<Token>> known = latest;
        if (!known.getKey().equals(text)) {
            known = Map.entry(text, List.copyOf(lex(text)));
            latest = known;
        }
        return known.getValue();
    }

    private static List<Token> lex(String text) {
        InternalPlanLexer lexer = new PlanLexer(text);
        List<Token> tokens = new ArrayList<>();
        for (var next = lexer.nextToken(); next.getType() != InternalPlanLexer.EOF; next = lexer.nextToken()) {
            if (next.getType() != InternalPlanLexer.RULE_WS) {
                tokens.add(new Token(next.getType(), next.getText(), ((CommonToken) next).getStartIndex()));
            }
        }
        return tokens;
    }

    int end() {
        return offset + text.length();
    }

    boolean is(String other) {
        return text.equals(other);
    }

    boolean isComment() {
        return type == InternalPlanLexer.RULE_ML_COMMENT || type == InternalPlanLexer.RULE_SL_COMMENT;
    }

    /** A name or a keyword. */
    boolean isWord() {
        return type == InternalPlanLexer.RULE_ID
                || type != InternalPlanLexer.RULE_ANY_OTHER && Character.isLetter(text.charAt(0));
    }

    /** Whether the grammar has this word. It may still be a name where it stands. */
    boolean isKeyword() {
        return isWord() && type != InternalPlanLexer.RULE_ID;
    }

    boolean isName() {
        return isWord() && !RESERVED.contains(text);
    }

    /** The name of a product, machine or job may also be in quotes, or come from a table. */
    boolean isLabel() {
        return isName() || isA("STRING") || isA("CELL");
    }

    /** Whether it is what the grammar's terminal of this name stands for. */
    boolean isA(String terminal) {
        return switch (terminal) {
            case "ID" -> type == InternalPlanLexer.RULE_ID;
            case "DIGITS" -> type == InternalPlanLexer.RULE_DIGITS;
            case "DECIMAL" -> type == InternalPlanLexer.RULE_DECIMAL;
            case "STRING" -> type == InternalPlanLexer.RULE_STRING;
            case "CELL" -> type == InternalPlanLexer.RULE_CELL;
            default -> false;
        };
    }

    String unquoted() {
        return text.replace("\"", "");
    }
}
