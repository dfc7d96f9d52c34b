package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The bodies, lists and comments that span several lines. */
final class Folds {
    private Folds() {}

    /** Each is whole lines with their ends. Of those that start in one line, only the longest. */
    static List<TextRange> of(String text) {
        List<Token> tokens = Token.split(text);
        List<TextRange> spans = new ArrayList<>(Brackets.pairs(tokens));
        TextRange note = null;
        for (Token token : tokens) {
            boolean ownLine = token.isComment()
                    && text.substring(Lines.start(text, token.offset()), token.offset())
                            .isBlank();
            if (note != null && !(ownLine && Lines.breaksIn(text.substring(note.end(), token.offset())) <= 1)) {
                spans.add(note);
                note = null;
            }
            if (ownLine) {
                int start = note == null ? token.offset() : note.offset();
                note = new TextRange(start, token.end() - start);
            }
        }
        if (note != null) {
            spans.add(note);
        }
        Map<Integer, TextRange> folds = new LinkedHashMap<>();
        spans.stream()
                .filter(span -> Lines.end(text, span.offset()) < span.end())
                .map(span -> wholeLines(text, span))
                .sorted(Comparator.comparingInt(TextRange::offset).thenComparingInt(TextRange::length))
                .forEach(fold -> folds.put(fold.offset(), fold));
        return List.copyOf(folds.values());
    }

    private static TextRange wholeLines(String text, TextRange span) {
        int start = Lines.start(text, span.offset());
        int end = Lines.end(text, span.end());
        return new TextRange(start, Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1)) - start);
    }
}
