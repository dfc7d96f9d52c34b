package org.kilotakt.model.result;

import java.io.Serializable;

/** One of several shares of a sweep's rows, which are dealt out in turn so that each gets easy and hard ones. Numbers count from 1. */
public record Shard(int number, int count) implements Serializable {
    public Shard {
        if (number < 1 || number > count) {
            throw new IllegalArgumentException("a shard is i/n with i from 1 to n, not " + number + "/" + count);
        }
    }

    /** @param row counted from 0 */
    public boolean holds(int row) {
        return row % count == number - 1;
    }
}
