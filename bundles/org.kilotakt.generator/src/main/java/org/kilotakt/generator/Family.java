package org.kilotakt.generator;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.kilotakt.solver.program.Name;
import org.kilotakt.solver.program.Trace;
import org.kilotakt.solver.program.Variable;

/** Variables that mean the same in different slots, or a single one for the horizon. */
final class Family {
    private final String name;
    private final Variable first;
    private final NavigableMap<Integer, Variable> members = new TreeMap<>();

    Family(String name, Variable first) {
        this.name = name;
        this.first = first;
    }

    String name() {
        return name;
    }

    String nameIn(int slot) {
        return slot == Name.HORIZON ? name : name + "_t" + slot;
    }

    Trace trace() {
        return first.name().trace();
    }

    boolean spansHorizon() {
        return first.name().slot() == Name.HORIZON;
    }

    /** One that is whole wherever the others are is left continuous, which spares solvers the branching. */
    boolean isInteger() {
        return first.kind() == Variable.Kind.INTEGER;
    }

    /** Whether it is a part of the schedule, and does not just follow from it. */
    boolean isDecision() {
        return first.spot() != null;
    }

    NavigableMap<Integer, Variable> members() {
        return members;
    }
}
