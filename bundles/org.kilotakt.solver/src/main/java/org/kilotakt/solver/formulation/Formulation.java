package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;

/** A plan as a program, and the way back from a solution to a schedule. */
public sealed interface Formulation permits Timetable, Sequencing, Paths {
    Program program();

    /** The measures that it knows: expected values for the horizon. */
    Map<Measure, Linear> measures();

    Schedule schedule(double[] values);

    default Linear total(MeasureSum sum) {
        return Linear.sum(sum.factors().entrySet().stream()
                        .map(term ->
                                requireNonNull(measures().get(term.getKey())).times(term.getValue())))
                .plus(sum.constant());
    }
}
