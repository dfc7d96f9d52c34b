package org.kilotakt.language.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.kilotakt.model.Location;

/** A text from which faulty parts are blanked out, so that the rest keeps its offsets and can be checked. */
public final class BlankedText {
    /** These declarations need no body, so their names can stay, and references to them still resolve. */
    private static final Set<String> BARE = Set.of("product", "family", "machine", "resource");

    private final String original;
    private final StringBuilder text;
    private final List<Lexeme> words;
    private final List<String> starts;

    /** @param parsed the text without the declarations that have a syntax error */
    public BlankedText(String original, String parsed, Sources sources) {
        starts = new ExpectedTokens(sources).declarationStarts();
        this.original = original;
        words = Lexeme.split(original);
        text = new StringBuilder(parsed.length() == original.length() ? parsed : blanked(original));
        for (int index = 0; index + 1 < words.size(); index++) {
            if (startsDeclaration(index) && isBlank(index) && hasBareHead(index)) {
                restore(index);
                restore(index + 1);
            }
        }
    }

    public String text() {
        return text.toString();
    }

    /** Blanks out the line at the offset if that is a clause of a body, and else its declaration. */
    public void leaveOut(int offset) {
        int at = wordAt(offset);
        if (at < 0) {
            return;
        }
        int first = declarationAround(at);
        int from = at;
        while (from > 0 && !words.get(from).startsLine()) {
            from--;
        }
        int to = at + 1;
        while (to < words.size() && !words.get(to).startsLine()) {
            to++;
        }
        if (from > first
                && to < words.size()
                && words.get(from).depth() > 0
                && words.get(from).depth() == words.get(to).depth()) {
            blank(from, to);
        } else {
            int end = endOf(first);
            boolean hasMore = IntStream.range(first + 2, end).anyMatch(index -> !isBlank(index));
            blank(hasMore && hasBareHead(first) ? first + 2 : first, end);
        }
    }

    /** The names of the declarations and states that are blanked out in whole or in part. */
    public Set<String> lostWords() {
        Set<String> lost = new HashSet<>();
        for (int index = 0, first = 0; index < words.size(); index++) {
            first = startsDeclaration(index) ? index : first;
            if (isBlank(index)) {
                lost.add(words.get(Math.min(first + 1, words.size() - 1)).text());
                if (index > 0
                        && (words.get(index - 1).is("state")
                                || starts.contains(words.get(index - 1).text())
                                        && words.get(index - 1).depth() == 0)) {
                    lost.add(words.get(index).text());
                }
            }
        }
        return lost;
    }

    /** Whether a name that is unknown may have been declared in what is blanked out. */
    public boolean mayDeclare(String name) {
        return IntStream.range(0, words.size()).filter(this::isBlank).anyMatch(index -> {
            Lexeme word = words.get(index);
            boolean nameless = (word.is("state")
                            || word.startsLine()
                                    && starts.contains(word.text())
                                    && !word.text().matches("horizon|changeover"))
                    && (index + 1 == words.size()
                            || words.get(index + 1).startsLine()
                            || words.get(index + 1).text().matches("[{=]|from"));
            return word.is(name)
                    || nameless
                    || word.is("import")
                    || word.is("table")
                    || word.text().endsWith(".plan\"")
                    || word.text().startsWith("<");
        });
    }

    /** Whether it has lost a cycle, lots or a line, under which other values have other units. */
    public boolean hasLostRoutine() {
        return IntStream.range(0, words.size())
                .anyMatch(index -> isBlank(index) && words.get(index).text().matches("cycle|lots|line|item|stage"));
    }

    /** The words of the declaration at the offset. */
    public List<String> declarationAt(int offset) {
        int at = wordAt(offset);
        int first = at < 0 ? 0 : declarationAround(at);
        return at < 0
                ? List.of()
                : words.subList(first, endOf(first)).stream().map(Lexeme::text).toList();
    }

    public String at(Location place) {
        return original.substring(place.offset(), place.offset() + place.length());
    }

    /** The words of the line at the offset. */
    public List<String> lineAt(int offset) {
        int from = original.lastIndexOf('\n', offset - 1) + 1;
        int to = original.indexOf('\n', offset);
        return words.stream()
                .filter(word -> word.offset() >= from && (to < 0 || word.offset() < to))
                .map(Lexeme::text)
                .toList();
    }

    private int wordAt(int offset) {
        return (int) words.stream().takeWhile(word -> word.offset() <= offset).count() - 1;
    }

    private int declarationAround(int index) {
        int first = index;
        while (first > 0 && !startsDeclaration(first)) {
            first--;
        }
        return first;
    }

    private int endOf(int first) {
        int end = first + 1;
        while (end < words.size() && !startsDeclaration(end)) {
            end++;
        }
        return end;
    }

    private boolean startsDeclaration(int index) {
        return words.get(index).startsDeclaration(starts);
    }

    private boolean hasBareHead(int first) {
        return BARE.contains(words.get(first).text())
                && first + 1 < words.size()
                && !words.get(first + 1).startsLine()
                && (words.get(first + 1).isIdentifier()
                        || words.get(first + 1).text().matches("\".+\""));
    }

    private boolean isBlank(int index) {
        return text.charAt(words.get(index).offset()) == ' ';
    }

    private void restore(int index) {
        text.replace(
                words.get(index).offset(),
                words.get(index).end(),
                words.get(index).text());
    }

    private void blank(int from, int to) {
        for (Lexeme word : words.subList(from, to)) {
            text.replace(word.offset(), word.end(), blanked(word.text()));
        }
    }

    private static String blanked(String part) {
        char[] blanks = part.toCharArray();
        for (int index = 0; index < blanks.length; index++) {
            blanks[index] = blanks[index] == '\n' ? '\n' : ' ';
        }
        return new String(blanks);
    }
}
