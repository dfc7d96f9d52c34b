package org.kilotakt.generator;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.kilotakt.solver.program.RowOrigin;
import org.kilotakt.solver.program.Variable;
import org.kilotakt.solver.program.VariableName;

/** Variables that mean the same in different slots, or a single one for the horizon. */
final class VariableGroup {
    private final String name;
    private final Variable first;
    private final NavigableMap<Integer, Variable> members = new TreeMap<>();

    VariableGroup(String name, Variable first) {
        this.name = name;
        this.first = first;
    }

    String name() {
        return name;
    }

    String nameIn(int slot) {
        return slot == VariableName.HORIZON ? name : name + "_t" + slot;
    }

    RowOrigin origin() {
        return first.name().origin();
    }

    boolean spansHorizon() {
        return first.name().slot() == VariableName.HORIZON;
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
