package org.kilotakt.solver.formulation;

import java.util.List;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Machine;
import org.kilotakt.model.result.Activity;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.RowOrigin;

/** What the rest of the timetable needs to know of a machine, however it uses its slots. */
sealed interface MachineVariables permits MachineWork, DividedWork {
    Machine machine();

    Linear power(int slot);

    /** A lower bound on how far its power lies below its highest, less the margin. */
    default Linear spareBeyond(double margin, int slot) {
        return Linear.ZERO;
    }

    /** 1 if it is in a producing state, else 0. */
    Linear producing(int slot);

    /** The largest of these is the part of the slot until its work ends. */
    default List<Linear> sharesWorked(int slot) {
        return List.of(producing(slot));
    }

    Linear crew(int slot);

    default boolean mayMake(String product) {
        return true;
    }

    /** The share of the slot for which it takes the product's tools. */
    Linear makes(String product, int slot);

    /** Keeps what it makes for stock where the anchor holds it, and elsewhere counts what moves. */
    void hold(Anchor anchor, RowOrigin cause);

    /** One for each slot, in a list that the other parts may change. */
    List<Activity> read(double[] values);
}
