package org.kilotakt.model.result;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.routine.Interval;

/**
 * What the simulation of a line shows.
 *
 * @param choices the best first
 * @param effects of the sampled values under the best choice; none with too few samples
 * @param rates of each stage under the best choice, with each sampled value at the middle of its range, like {@code buffers}
 * @param significance null without samples, if time ran out, and in files of earlier releases
 */
public record Experiment(
        int samples,
        List<Choice> choices,
        List<Effects> effects,
        List<Trace> rates,
        List<Trace> buffers,
        @Nullable Significance significance)
        implements Serializable {
    public Experiment {
        choices = List.copyOf(choices);
        effects = List.copyOf(effects);
        rates = List.copyOf(rates);
        buffers = List.copyOf(buffers);
        if (choices.isEmpty()) {
            throw new IllegalArgumentException("a line lacks its choices");
        }
        int count = choices.size();
        if (significance != null
                && significance.pairs().stream()
                        .anyMatch(pair ->
                                pair.against() < 0 || pair.against() >= pair.choice() || pair.choice() >= count)) {
            throw new IllegalArgumentException("a test names a choice that the line lacks");
        }
    }

    /**
     * @param bufferLimit in shipments; null for none
     * @param inventory pieces times hours
     * @param value that of the objective, on average
     */
    public record Choice(
            Interval shipment,
            @Nullable Double bufferLimit,
            Spread setups,
            Spread inventory,
            Spread hours,
            double value)
            implements Serializable {
        public Choice {
            Stream.of(shipment, setups, inventory, hours).forEach(Objects::requireNonNull);
        }
    }

    public record Spread(double mean, double deviation, double least, double most) implements Serializable {}

    /**
     * @param effects by how many standard deviations the outcome rises with one of a value, or of a product of two
     * @param pValues of each effect's t-test; null in files of earlier releases
     */
    public record Effects(
            String outcome,
            double adjustedR2,
            Map<String, Double> effects,
            @Nullable Map<String, Double> pValues) implements Serializable {
        public Effects {
            requireNonNull(effects);
        }
    }
}
