package org.kilotakt.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A record that can be copied with one component changed, as in {@code machine.with(Machine::places, 2)}. */
public interface Copyable<R extends Record> extends Serializable {
    /** A reference to a record's accessor. It is serializable only because that reveals the accessor's name. */
    interface Component<R, T> extends Serializable {
        @Nullable
        T of(R record);
    }

    @SuppressWarnings("unchecked") // R is the record that implements this.
    default <T> R with(Component<R, T> component, @Nullable T value) {
        return Records.with((R) this, Records.nameOf(component), value);
    }
}
