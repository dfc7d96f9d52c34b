package org.kilotakt.language.ide;

import java.util.List;

/**
 * Something to type.
 *
 * @param detail a few words to show beside the label
 * @param help what it means; may be empty
 * @param blanks the parts of the inserted text to fill in, counted from its start; those that read alike go together
 */
public record Proposal(Kind kind, String label, String detail, String help, Edit edit, List<TextRange> blanks) {
    /** In the order in which they are offered. */
    public enum Kind {
        UNIT,
        NAME,
        TEXT,
        KEYWORD,
        PREDEFINED,
        TEMPLATE
    }

    static Proposal of(Kind kind, String label, String detail, String help, TextRange typed) {
        return new Proposal(kind, label, detail, help, new Edit(typed.offset(), typed.length(), label), List.of());
    }
}
