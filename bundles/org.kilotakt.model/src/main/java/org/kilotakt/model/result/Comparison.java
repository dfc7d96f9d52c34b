package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The front of a subject rated against that of a baseline, after Hilbert et al. 2023. A gain is a share of the
 * baseline, positive where the subject is better, and null where such a share has no meaning.
 *
 * @param cog the weighted gain between the fronts' centres of gravity
 * @param approximation of {@code cog}, from constant prices
 * @param indicators other distances between the fronts, by name
 * @param verdict a sentence for a manager
 */
public record Comparison(
        String subject,
        String baseline,
        Relation relation,
        @Nullable Double cog,
        List<Gain> gains,
        @Nullable Triplet triplet,
        @Nullable Double approximation,
        Map<String, Double> indicators,
        String verdict)
        implements Serializable {
    public enum Relation {
        /** For each point of the baseline, the subject has one that is at least as good in every objective. */
        BETTER,
        WORSE,
        EQUAL,
        CROSSING
    }

    /** The two centres of gravity in one objective. */
    public record Gain(
            String objective,
            double weight,
            double subject,
            double baseline,
            @Nullable Double gain) implements Serializable {}

    /** The gain with the better front whole and pruned in two ways, and the most cautious of the three. */
    public record Triplet(double whole, double minimallyPruned, double euclideanPruned, double prudent)
            implements Serializable {}
}
