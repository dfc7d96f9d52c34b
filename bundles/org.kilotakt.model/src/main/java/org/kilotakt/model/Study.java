package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A question to ask of a plan. */
public sealed interface Study extends Serializable {
    String name();

    Location location();

    default boolean solvesSeveralPlans() {
        return this instanceof Sweep || this instanceof Compare || this instanceof Settle;
    }

    /** Lexicographic: each objective is optimized without giving up anything of the ones before it. */
    record Optimize(String name, List<Objective> objectives, Location location) implements Study {}

    /**
     * One run per weighting, on the largest ({@code chebyshev}) or the sum of the weighted scaled objectives.
     *
     * @param betweenExtremes whether each objective is scaled between its least and greatest value over all schedules
     */
    record Compromise(
            String name, boolean chebyshev, List<Weights> weightings, boolean betweenExtremes, Location location)
            implements Study {
        /** Those that any weighting names. */
        public List<Objective> objectives() {
            return weightings.stream()
                    .flatMap(weights -> weights.entries().stream())
                    .map(Weight::objective)
                    .distinct()
                    .toList();
        }
    }

    /** @param points null for the whole front */
    record Pareto(
            String name,
            List<Objective> objectives,
            @Nullable Integer points,
            Location location) implements Study {}

    /** Rates the front of variant {@code subject} against that of {@code baseline}. */
    record Compare(
            String name,
            String study,
            String subject,
            String baseline,
            @Nullable Weights weights,
            Location location) implements Study {}

    /** Runs an {@link Optimize} study under the cases, the forecast and the actual output, and prices each schedule under the last. */
    record Settle(String name, String study, Location location) implements Study {}

    /** Runs another study once for each combination of the axes' choices. */
    record Sweep(String name, String study, List<Axis> axes, Location location) implements Study {}

    record Axis(String name, List<Choice> choices) implements Serializable {}

    record Choice(String label, Scenario change) implements Serializable {}

    record Weights(String name, List<Weight> entries) implements Serializable {}

    record Weight(Objective objective, double value) implements Serializable {}
}
