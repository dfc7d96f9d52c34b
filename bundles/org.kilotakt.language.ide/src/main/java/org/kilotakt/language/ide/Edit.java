package org.kilotakt.language.ide;

import java.util.Comparator;
import java.util.List;

/** Puts {@code text} in place of a part of a file. The edits of one change do not overlap, and count in the old text. */
public record Edit(int offset, int length, String text) {
    public static String apply(String old, List<Edit> edits) {
        StringBuilder changed = new StringBuilder();
        int done = 0;
        for (Edit edit :
                edits.stream().sorted(Comparator.comparingInt(Edit::offset)).toList()) {
            changed.append(old, done, edit.offset).append(edit.text);
            done = edit.offset + edit.length;
        }
        return changed.append(old, done, old.length()).toString();
    }
}
