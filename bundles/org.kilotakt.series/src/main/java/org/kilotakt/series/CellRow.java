package org.kilotakt.series;

import java.util.Arrays;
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

    private CellRow(int number, int width, String packed, boolean ascii) {
        this.ascii = ascii;
        this.number = number;
        this.width = width;
        this.packed = packed;
    }

    /** @param cells each from {@link #text} or {@link #typed} */
    static CellRow of(int number, List<String> cells) {
        return new CellRow(number, cells.size(), String.join(String.valueOf(BORDER), cells), false);
    }

    /** @param packed trimmed cells of printable ASCII, with {@link #BORDER} between them */
    static CellRow ofAscii(int number, int width, String packed) {
        return new CellRow(number, width, packed, true);
    }

    /** Gathers the cells of a row one by one. */
    static final class Builder {
        private final StringBuilder packed = new StringBuilder();
        private int width;

        Builder add(String cell) {
            packed.append(width++ == 0 ? "" : BORDER).append(cell);
            return this;
        }

        CellRow build(int number) {
            return new CellRow(number, width, packed.toString(), false);
        }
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

    private String stored(int column) {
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
