package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.kilotakt.model.Measure;

/**
 * The run's output made as early as possible and blind to prices, as the audit prices it under the plan.
 *
 * @param earliest whether it is proven that no schedule is earlier
 */
public record Baseline(Map<Measure, Double> measures, List<BillItem> bill, boolean earliest) implements Serializable {
    public double measure(Measure measure) {
        return measures.getOrDefault(measure, 0.0);
    }
}
