package org.kilotakt.model;

import java.io.Serializable;
import org.kilotakt.model.result.Subject;

/**
 * A machine, generator or battery stops at once, whatever it was doing. A machine also has a closure for that time.
 *
 * @param restarts whether an operation that it interrupts starts anew; otherwise that goes on later on the same machine
 */
public record Failure(Subject equipment, Window during, boolean restarts, Location location) implements Serializable {
    public boolean isOf(Machine machine) {
        return equipment.kind() == Subject.Kind.MACHINE && equipment.name().equals(machine.name());
    }

    public boolean beginsIn(int slot) {
        return slot < during.slots().size() && during.nextInside(0) == slot;
    }
}
