package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;

/**
 * The figures of a run, whether it has a schedule over a horizon or not.
 *
 * @param measures of an unknown one, only the part that is known
 * @param unknown the measures that rest on a price or factor that the plan does not give, each with the reason
 */
public record Account(
        Map<String, Double> objectives,
        Map<Measure, Double> measures,
        List<BillItem> bill,
        Backdrop.Units units,
        Map<Measure, String> unknown)
        implements Serializable {
    public Account(
            Map<String, Double> objectives, Map<Measure, Double> measures, List<BillItem> bill, Backdrop backdrop) {
        this(objectives, measures, bill, backdrop.units(), backdrop.unknown());
    }

    /** Null where it is unknown. */
    public @Nullable Double known(Measure measure) {
        return unknown.containsKey(measure) ? null : measures.get(measure);
    }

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
