package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.kilotakt.model.Measure;

/** The figures of a run, whether it has a schedule over a horizon or not. */
public record Account(
        Map<String, Double> objectives, Map<Measure, Double> measures, List<BillItem> bill, Backdrop.Units units)
        implements Serializable {
    public String money() {
        return unitOf(Measure.TOTAL_COST);
    }

    public String unitOf(Measure measure) {
        return units.measures().getOrDefault(measure, "");
    }

    public String unitOf(String objective) {
        return units.objectives().getOrDefault(objective, "");
    }
}
