package org.kilotakt.solver;

import java.util.List;
import java.util.Map;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;

/**
 * What one optimization asks for.
 *
 * @param terms the largest of these is minimized
 * @param limits none of these may be positive
 */
public record Goal(List<MeasureSum> terms, List<MeasureSum> limits) {
    public double valueFor(Map<Measure, Double> measures) {
        return terms.stream().mapToDouble(term -> term.valueFor(measures)).max().orElse(0);
    }
}
