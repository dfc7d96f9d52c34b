package org.kilotakt.solver;

import java.util.Map;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.formulation.Formulation;

/** @param claimed the measures as the formulation sees them, for the audit to confirm */
public record Candidate(Schedule schedule, Map<Measure, Double> claimed) {
    static Candidate of(Formulation formulation, double[] values) {
        Map<Measure, Double> claims = Measure.newMap();
        formulation.measures().forEach((measure, sum) -> claims.put(measure, sum.valueIn(values)));
        return new Candidate(formulation.schedule(values), claims);
    }
}
