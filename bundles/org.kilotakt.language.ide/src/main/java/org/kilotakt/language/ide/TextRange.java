package org.kilotakt.language.ide;

import org.kilotakt.model.Location;

/** A part of a text. */
public record TextRange(int offset, int length) {
    public int end() {
        return offset + length;
    }

    /** A cursor at either end is still on it. */
    static boolean touches(Location place, int cursor) {
        return place.offset() <= cursor && cursor <= place.offset() + place.length();
    }
}
