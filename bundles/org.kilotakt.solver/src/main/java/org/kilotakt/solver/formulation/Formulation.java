package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.kilotakt.model.Location;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.program.Constraint;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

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

    /** The matrix that minimizes the largest of the terms while none of the limits is positive. */
    default Matrix minimize(List<MeasureSum> terms, List<MeasureSum> limits, Location location) {
        RowOrigin origin = new RowOrigin("goal", location);
        return program()
                .minimize(
                        program().max(terms.stream().map(this::total).toList(), origin),
                        limits.stream()
                                .map(limit -> new Constraint(total(limit), false, origin))
                                .toList());
    }
}
