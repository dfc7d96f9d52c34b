package org.kilotakt.model;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The slots from {@code from} up to, but without, {@code to}. */
public record Span(int from, int to) implements Serializable {
    public static Span only(int slot) {
        return new Span(slot, slot + 1);
    }

    public int length() {
        return to - from;
    }

    public boolean contains(int slot) {
        return from <= slot && slot < to;
    }

    public boolean overlaps(Span other) {
        return from < other.to && other.from < to;
    }

    public IntStream slots() {
        return IntStream.range(from, to);
    }

    /** The part of it that lies in the window, counted from the window's start. */
    public Optional<Span> seenFrom(Span window) {
        return Optional.of(new Span(Math.max(from, window.from) - window.from, Math.min(to, window.to) - window.from))
                .filter(part -> part.length() > 0);
    }

    /** Cuts a horizon before each of these slots. */
    public static List<Span> cut(int slots, Collection<Integer> before) {
        int[] cuts = IntStream.concat(
                        IntStream.of(0, slots),
                        before.stream().mapToInt(Integer::intValue).filter(slot -> slot > 0 && slot < slots))
                .distinct()
                .sorted()
                .toArray();
        return IntStream.range(1, cuts.length)
                .mapToObj(i -> new Span(cuts[i - 1], cuts[i]))
                .toList();
    }
}
