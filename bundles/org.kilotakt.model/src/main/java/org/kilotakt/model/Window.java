package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named part of the horizon. A slot belongs to it if any of the slot does. */
public record Window(String name, List<Boolean> slots) implements Serializable {
    public Window {
        slots = SlotFlags.of(slots);
    }

    public boolean contains(int slot) {
        return slots.get(slot);
    }

    /** The first slot from this one on that lies in the window, or else the horizon's end. */
    public int nextInside(int slot) {
        return SlotFlags.of(slots).next(true, slot);
    }

    /** The first slot from this one on that lies outside the window, or else the horizon's end. */
    public int nextOutside(int slot) {
        return SlotFlags.of(slots).next(false, slot);
    }

    public Window within(Span span) {
        return new Window(name, slots.subList(span.from(), span.to()));
    }

    /** Whether a rule that holds {@code during} a window, or always if that is null, touches these slots. */
    public static boolean touches(@Nullable Window during, Span span) {
        return during == null || during.nextInside(span.from()) < span.to();
    }
}
