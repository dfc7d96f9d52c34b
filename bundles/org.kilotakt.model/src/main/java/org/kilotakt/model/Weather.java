package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a plan knows of its uncertain output besides the cases.
 *
 * @param forecast the output of each renewable if the point forecast comes true
 * @param actual its output as it really came; empty unless the plan gives it for all that is uncertain
 */
public record Weather(Map<String, Profile> forecast, Map<String, Profile> actual, List<Derivation> derivations)
        implements Serializable {
    /**
     * How the cases of an uncertain value came from its history, and how like it they are.
     *
     * @param spaceDistance from the samples to the kept cases, like {@code momentDistance} in shares of the highest value observed
     */
    public record Derivation(
            String name,
            String unit,
            Errors history,
            Errors samples,
            Errors kept,
            double spaceDistance,
            double momentDistance)
            implements Serializable {
        public Derivation {
            Stream.of(name, unit, history, samples, kept).forEach(Objects::requireNonNull);
        }
    }

    /**
     * The errors of the forecast, around the mean of their bin.
     *
     * @param count slots of the history, or cases
     * @param spread their standard deviation at the levels that the horizon's forecast has
     * @param correlation between one slot and the next
     */
    public record Errors(int count, double spread, double correlation) implements Serializable {}
}
