package org.kilotakt.language.syntax;

import java.util.HashMap;
import java.util.Map;
import org.antlr.runtime.ANTLRStringStream;
import org.antlr.runtime.RecognitionException;
import org.kilotakt.language.parser.antlr.internal.InternalPlanLexer;
import org.kilotakt.language.parser.antlr.internal.InternalPlanParser;

/** The generated lexer, with a short cut for spaces and words in ASCII. Its automaton took half the time of a check. */
public final class PlanLexer extends InternalPlanLexer {
    private static final Map<String, Integer> KEYWORDS = keywords();

    public PlanLexer() {}

    public PlanLexer(String text) {
        super(new ANTLRStringStream(text));
    }

    @Override
    public void mTokens() throws RecognitionException {
        boolean space = isSpace(input.LA(1));
        if (!space && !isLetter(input.LA(1))) {
            super.mTokens();
            return;
        }
        int length = 1;
        int next = input.LA(2);
        while (space ? isSpace(next) : isLetter(next) || next >= '0' && next <= '9') {
            length++;
            next = input.LA(length + 1);
        }
        if (next > '~' || next == '\f') {
            super.mTokens();
            return;
        }
        state.type = space
                ? RULE_WS
                : KEYWORDS.getOrDefault(input.substring(input.index(), input.index() + length - 1), RULE_ID);
        state.channel = DEFAULT_TOKEN_CHANNEL;
        for (; length > 0; length--) {
            input.consume();
        }
    }

    private static boolean isSpace(int character) {
        return character == ' ' || character == '\n' || character == '\r' || character == '\t';
    }

    private static boolean isLetter(int character) {
        return character >= 'a' && character <= 'z' || character >= 'A' && character <= 'Z' || character == '_';
    }

    private static Map<String, Integer> keywords() {
        Map<String, Integer> types = new HashMap<>();
        String[] names = InternalPlanParser.tokenNames;
        for (int type = 0; type < names.length; type++) {
            if (names[type].startsWith("'")) {
                types.put(names[type].substring(1, names[type].length() - 1), type);
            }
        }
        return types;
    }
}
