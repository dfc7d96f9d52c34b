package org.kilotakt.language.ide;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Turns lines into comments and back. */
public final class Comments {
    private static final Pattern LINE = Pattern.compile("(?m)^([ \t]*)(?=\\S)(// ?)?");

    private Comments() {}

    /** For the lines that the selection touches. If any of them is not a comment, all become one. */
    public static List<Edit> toggle(String text, TextRange selection) {
        boolean endsBeforeLine = selection.length() > 0 && Lines.start(text, selection.end()) == selection.end();
        List<MatchResult> lines = LINE.matcher(text)
                .region(
                        Lines.start(text, selection.offset()),
                        endsBeforeLine ? selection.end() : Lines.end(text, selection.end()))
                .results()
                .toList();
        if (lines.stream().allMatch(line -> line.group(2) != null)) {
            return lines.stream()
                    .map(line -> new Edit(line.start(2), line.group(2).length(), ""))
                    .toList();
        }
        int indent =
                lines.stream().mapToInt(line -> line.group(1).length()).min().orElseThrow();
        return lines.stream()
                .map(line -> new Edit(line.start() + indent, 0, "// "))
                .toList();
    }
}
