package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.kilotakt.model.Measure;

/**
 * What a run's saving is taken against, as the audit prices it.
 *
 * @param earliest false if a longer search might have found another one
 * @param against what it is, in words
 * @param weighed the measures that the study's objectives name
 * @param notes what a reader must know to judge the saving
 */
public record Baseline(
        Map<Measure, Double> measures,
        List<BillItem> bill,
        boolean earliest,
        String against,
        List<Measure> weighed,
        List<String> notes)
        implements Serializable {
    public double measure(Measure measure) {
        return measures.getOrDefault(measure, 0.0);
    }
}
