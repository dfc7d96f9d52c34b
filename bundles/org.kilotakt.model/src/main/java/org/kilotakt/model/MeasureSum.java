package org.kilotakt.model;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A linear expression of measures. */
public record MeasureSum(Map<Measure, Double> factors, double constant) implements Serializable {
    public MeasureSum {
        Map<Measure, Double> ordered = Measure.inOrder(factors);
        ordered.values().removeIf(factor -> factor == 0);
        factors = Collections.unmodifiableMap(ordered);
    }

    public static MeasureSum of(Measure measure) {
        return new MeasureSum(Map.of(measure, 1.0), 0);
    }

    public static MeasureSum of(double constant) {
        return new MeasureSum(Map.of(), constant);
    }

    public MeasureSum plus(MeasureSum other) {
        Map<Measure, Double> sum = new HashMap<>(factors);
        other.factors.forEach((measure, factor) -> sum.merge(measure, factor, Double::sum));
        return new MeasureSum(sum, constant + other.constant);
    }

    public MeasureSum times(double scale) {
        Map<Measure, Double> scaled = new HashMap<>(factors);
        scaled.replaceAll((measure, factor) -> factor * scale);
        return new MeasureSum(scaled, constant * scale);
    }

    /** Its measures, and all that they are derived from. */
    public Stream<Measure> withSources() {
        return factors.keySet().stream().flatMap(Measure::withSources);
    }

    /** With the expected value in place of each mean of worst cases. */
    public MeasureSum withoutRisk() {
        return factors.entrySet().stream()
                .map(term -> (term.getKey() instanceof DerivedMeasure.Tail tail ? tail.sum() : of(term.getKey()))
                        .times(term.getValue()))
                .reduce(of(constant), MeasureSum::plus);
    }

    /** With what it has as a part of a total. */
    public double factorOf(Measure part) {
        return factors.entrySet().stream()
                .filter(term -> term.getKey().parts().contains(part))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    /** 0 unless it has this measure and no other. */
    public double factorOfOnly(Measure measure) {
        return factors.size() == 1 ? factors.getOrDefault(measure, 0.0) : 0;
    }

    public double valueFor(Map<Measure, Double> measures) {
        double value = constant;
        for (Map.Entry<Measure, Double> term : factors.entrySet()) {
            value += term.getValue() * Objects.requireNonNull(measures.get(term.getKey()));
        }
        return value;
    }

    /** A total that has one of these as a part becomes its other parts. */
    public MeasureSum without(Set<Measure> measures) {
        Map<Measure, Double> kept = new HashMap<>();
        factors.forEach((measure, factor) -> {
            List<Measure> parts =
                    measure.parts().stream().anyMatch(measures::contains) ? measure.parts() : List.of(measure);
            parts.forEach(part -> kept.merge(part, factor, Double::sum));
        });
        kept.keySet().removeIf(each -> measures.stream().anyMatch(part -> Measure.restsOn(each, part)));
        return new MeasureSum(kept, constant);
    }
}
