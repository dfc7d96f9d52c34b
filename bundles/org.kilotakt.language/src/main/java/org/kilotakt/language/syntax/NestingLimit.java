package org.kilotakt.language.syntax;

import java.util.List;
import java.util.Set;

/** Refuses an expression before it overflows the parser, which descends once per bracket, sign, power and branch. */
final class NestingLimit {
    /** Deeper than anyone writes, and well below what overflows the stack. */
    private static final int MOST_BRACKETS = 100;

    private static final int MOST_OPERATORS = 400;
    private static final Set<String> OPERATORS = Set.of("-", "+", "*", "/", "^", "if");
    private static final Set<String> JOINTS = Set.of("then", "else", "(", ")", "[", "]");
    /** An operand has a number and a unit, so a third word in a row is no part of the expression. */
    private static final int LONGEST_OPERAND = 2;

    private NestingLimit() {}

    static boolean isShallow(SourceText source, List<Lexeme> words, Diagnostics diagnostics) {
        int brackets = 0;
        int operators = 0;
        int plain = 0;
        boolean inList = false;
        for (Lexeme word : words) {
            inList = word.is("[") || inList && (word.is(",") || word.is("-") || word.isNumber());
            if (OPERATORS.contains(word.text()) || JOINTS.contains(word.text())) {
                plain = 0;
                operators += OPERATORS.contains(word.text()) && !inList ? 1 : 0;
                brackets = word.is("(") ? brackets + 1 : word.is(")") ? Math.max(0, brackets - 1) : brackets;
            } else if (!inList && (++plain > LONGEST_OPERAND || word.is(","))) {
                operators = 0;
            }
            if (brackets > MOST_BRACKETS || operators > MOST_OPERATORS) {
                diagnostics.error(
                        DiagnosticCode.TOO_COMPLEX,
                        word.placeIn(source),
                        "this expression is too long or nested too deeply",
                        "name its parts with 'let'");
                return false;
            }
        }
        return true;
    }
}
