package org.kilotakt.series;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of a row. They share one string, because a string for each would take five times the memory. */
final class CellRow {
    static final char BORDER = '\u001F';
    private static final char TYPED = '\u0001';

    private final int number;
    private final int width;
    private final String packed;

    private final boolean ascii;
    private final Kind kind;

    /** What a workbook says of it. A total sums up other rows by a formula. */
    enum Kind {
        PLAIN,
        HIDDEN,
        TOTAL
    }

    private CellRow(int number, int width, String packed, boolean ascii, Kind kind) {
        this.kind = kind;
        this.ascii = ascii;
        this.number = number;
        this.width = width;
        this.packed = packed;
    }

    /** @param cells each from {@link #text} or {@link #typed} */
    static CellRow of(int number, List<String> cells) {
        return new CellRow(number, cells.size(), String.join(String.valueOf(BORDER), cells), false, Kind.PLAIN);
    }

    /** Gathers the cells of a row one by one. */
    static final class Builder {
        private final StringBuilder packed = new StringBuilder();
        private int width;
        private boolean ascii = true;

        Builder add(String cell) {
            packed.append(width++ == 0 ? "" : BORDER).append(cell);
            ascii = false;
            return this;
        }

        /** Like {@link #text}, but most cells need no string of their own. */
        void addText(char[] buffer, int from, int to) {
            boolean tidy = from == to || buffer[from] != ' ' && buffer[to - 1] != ' ';
            for (int i = from; tidy && i < to; i++) {
                tidy = buffer[i] >= ' ' && buffer[i] <= '~';
            }
            if (!tidy) {
                add(text(new String(buffer, from, to - from)));
            } else {
                (width++ == 0 ? packed : packed.append(BORDER)).append(buffer, from, to - from);
            }
        }

        void clear() {
            packed.setLength(0);
            width = 0;
            ascii = true;
        }

        int width() {
            return width;
        }

        CellRow build(int number) {
            return new CellRow(number, width, packed.toString(), ascii, Kind.PLAIN);
        }
    }

    CellRow as(Kind other) {
        return new CellRow(number, width, packed, ascii, other);
    }

    /** @param cell as {@link #of} takes it */
    CellRow with(int column, String cell) {
        List<String> cells = new ArrayList<>(stored());
        cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
        cells.set(column, cell);
        return of(number, cells).as(kind);
    }

    Kind kind() {
        return kind;
    }

    /** A cell of text, on one line and without what cannot be seen at its ends. */
    static String text(@Nullable String raw) {
        if (raw == null) {
            return "";
        }
        for (int i = 0; i < raw.length(); i++) {
            char each = raw.charAt(i);
            if (each < ' ' || each > '~') {
                return CellText.visible(raw);
            }
        }
        return raw.trim();
    }

    /** A cell that its file stores as a number, so that its decimal mark is beyond doubt. */
    static String typed(String number) {
        return TYPED + text(number);
    }

    /** As a spreadsheet or an editor counts, from 1. */
    int number() {
        return number;
    }

    int width() {
        return width;
    }

    /** Characters, with those of other alphabets counted twice, as they are stored. */
    int weight() {
        for (int i = 0; !ascii && i < packed.length(); i++) {
            if (packed.charAt(i) > 0xFF) {
                return 2 * packed.length();
            }
        }
        return packed.length();
    }

    boolean isEmpty() {
        return packed.length() < Math.max(1, width);
    }

    boolean hasEmptyCell() {
        return packed.isEmpty()
                || packed.charAt(0) == BORDER
                || packed.charAt(packed.length() - 1) == BORDER
                || packed.contains("" + BORDER + BORDER);
    }

    boolean hasLetterOrDigit() {
        return CharMatcher.forPredicate(Character::isLetterOrDigit).matchesAnyOf(packed);
    }

    /** Empty beyond the row's end. */
    String cell(int column) {
        return plain(stored(column));
    }

    boolean isTyped(int column) {
        String cell = ascii ? "" : stored(column);
        return !cell.isEmpty() && cell.charAt(0) == TYPED;
    }

    List<String> cells() {
        return ascii ? stored() : stored().stream().map(CellRow::plain).toList();
    }

    List<String> filled() {
        return cells().stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** The cells as {@link #of} takes them. */
    List<String> stored() {
        return Arrays.asList(packed.split(String.valueOf(BORDER), -1));
    }

    String stored(int column) {
        if (column < 0 || column >= width) {
            return "";
        }
        if (2 * column > width) {
            int end = packed.length();
            for (int i = width - 1; i > column; i--) {
                end = packed.lastIndexOf(BORDER, end - 1);
            }
            return packed.substring(packed.lastIndexOf(BORDER, end - 1) + 1, end);
        }
        int start = 0;
        for (int i = 0; i < column; i++) {
            start = packed.indexOf(BORDER, start) + 1;
        }
        return packed.substring(start, column == width - 1 ? packed.length() : packed.indexOf(BORDER, start));
    }

    static String plain(String stored) {
        return !stored.isEmpty() && stored.charAt(0) == TYPED ? stored.substring(1) : stored;
    }
}
