package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * How the runs of a weighted study fare on each objective.
 *
 * @param achievement by run and objective, in percent: 100 at the best level and 0 at the worst
 * @param correlations of the achievements across the runs; a pair is missing where one of them does not vary
 */
public record Weighing(
        List<Levels> levels,
        Map<String, Map<String, Double>> achievement,
        Map<String, Map<String, Double>> correlations)
        implements Serializable {
    /** @param proven false if a level comes from a search that ran out of time */
    public record Levels(String objective, double best, double worst, Source source, boolean proven)
            implements Serializable {}

    public enum Source {
        PLAN,
        PAYOFF_TABLE,
        EXTREMES
    }
}
