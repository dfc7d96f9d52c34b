package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import org.kilotakt.model.routine.Interval;

/**
 * Which differences in a line's outcomes are more than chance. All tests pair the outcomes sample by sample.
 *
 * @param learning the best choice, less the same without learning and forgetting; empty if no stage learns
 * @param rules for each shipment size with several buffer rules
 * @param pairs each two choices with the same shipment size
 */
public record Significance(List<Difference> learning, List<Rules> rules, List<Pair> pairs) implements Serializable {
    public Significance {
        learning = List.copyOf(learning);
        rules = List.copyOf(rules);
        pairs = List.copyOf(pairs);
    }

    /**
     * Wilcoxon's signed-rank test, two-sided.
     *
     * @param equal the samples without a difference, which the test leaves out
     * @param effectSize Rosenthal's r; negative where the ranks of the falls outweigh those of the rises
     */
    public record Difference(String outcome, double mean, int equal, double pValue, double effectSize)
            implements Serializable {}

    /** Friedman's test of whether the buffer rule matters to an outcome. */
    public record Rules(Interval shipment, String outcome, double chiSquared, double pValue) implements Serializable {}

    /** The outcomes of one choice less those of a better one. Both are places among the choices, from 0. */
    public record Pair(int choice, int against, List<Difference> differences) implements Serializable {}
}
