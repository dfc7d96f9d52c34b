package org.kilotakt.solver.program;

import java.util.List;

/**
 * A variable that is a function of earlier ones. Its rows reach a solver only when a goal or another row gains from
 * getting it wrong, and only for that direction: a peak that is to be low needs no rows that keep it from being high.
 */
interface Derivation {
    /** Writes the variable's true value, and that of its helpers. */
    void settle(double[] values);

    /** Rows that keep the variable from being below its true value. */
    List<Constraint> notBelow();

    List<Constraint> notAbove();
}
