package org.kilotakt.language.ide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Pairs brackets, except those in comments and quoted texts. */
public final class Brackets {
    private static final String OPENING = "{([";
    private static final String CLOSING = "})]";

    private Brackets() {}

    /** From one bracket to its partner, for the bracket before the cursor or else the one after it. */
    public static Optional<TextRange> at(String text, int cursor) {
        return IntStream.of(cursor - 1, cursor)
                .filter(at -> at >= 0 && at < text.length() && (OPENING + CLOSING).indexOf(text.charAt(at)) >= 0)
                .boxed()
                .flatMap(at ->
                        pairs(Token.split(text)).stream().filter(pair -> pair.offset() == at || pair.end() == at + 1))
                .findFirst();
    }

    static List<TextRange> pairs(List<Token> tokens) {
        List<TextRange> pairs = new ArrayList<>();
        List<Deque<Integer>> open = List.of(new ArrayDeque<>(), new ArrayDeque<>(), new ArrayDeque<>());
        for (Token token : tokens) {
            int opens = OPENING.indexOf(token.text().charAt(0));
            int closes = CLOSING.indexOf(token.text().charAt(0));
            if (opens >= 0) {
                open.get(opens).push(token.offset());
            } else if (closes >= 0 && !open.get(closes).isEmpty()) {
                int start = open.get(closes).pop();
                pairs.add(new TextRange(start, token.end() - start));
            }
        }
        return pairs;
    }
}
