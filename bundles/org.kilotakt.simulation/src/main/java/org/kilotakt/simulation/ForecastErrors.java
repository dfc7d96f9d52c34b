package org.kilotakt.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Weather;

/** How a forecast has erred: a distribution for each bin of its level, and a Gaussian copula over time. */
final class ForecastErrors {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private final Profile forecasts;
    private final Profile observations;
    private final double width;
    private final double highest;
    /** Neighbouring bins with too few errors are merged. */
    private final List<Bin> bins = new ArrayList<>();
    /** Of the errors' normal scores, from one slot to the next. It dies away exponentially with the distance. */
    private final double persistence;

    private record Bin(double[] sorted, double mean, double deviation) {
        double quantile(double share) {
            double place = Math.max(0, Math.min(sorted.length - 1, share * sorted.length - 0.5));
            int below = (int) place;
            return sorted[below] + (place - below) * (sorted[Math.min(sorted.length - 1, below + 1)] - sorted[below]);
        }
    }

    ForecastErrors(Profile forecasts, Profile observations, int count) {
        this.forecasts = forecasts;
        this.observations = observations;
        width = forecasts.max() / count;
        highest = observations.max();
        List<List<Integer>> slots =
                Stream.<List<Integer>>generate(ArrayList::new).limit(count).toList();
        IntStream.range(0, forecasts.slots())
                .forEach(slot -> slots.get(indexOf(forecasts.at(slot), count)).add(slot));
        double[] scores = new double[forecasts.slots()];
        List<Integer> pooled = new ArrayList<>();
        int left = forecasts.slots();
        for (int index = 0; index < count; index++) {
            pooled.addAll(slots.get(index));
            left -= slots.get(index).size();
            if (index == count - 1 || pooled.size() >= WindCases.LEAST_PER_BIN && left >= WindCases.LEAST_PER_BIN) {
                bins.addAll(Collections.nCopies(index + 1 - bins.size(), binOf(pooled, scores)));
                pooled.clear();
            }
        }
        persistence = correlation(List.of(scores), List.of(1.0));
    }

    /** One course that may follow this forecast. It is never negative, nor above all that was observed or is forecast. */
    Profile draw(Profile forecast, Random random) {
        double[] values = new double[forecast.slots()];
        double score = random.nextGaussian();
        for (int slot = 0; slot < values.length; slot++) {
            double level = forecast.at(slot);
            values[slot] = Math.max(
                    0,
                    Math.min(
                            Math.max(highest, level),
                            level + binAt(level).quantile(NORMAL.cumulativeProbability(score))));
            score = persistence * score + Math.sqrt(1 - persistence * persistence) * random.nextGaussian();
        }
        return Profile.of(values);
    }

    /** The spread is that at the levels of this forecast, so that it compares with that of its cases. */
    Weather.Errors ofHistory(Profile forecast) {
        double variance = forecast.stream()
                .map(level -> Math.pow(binAt(level).deviation(), 2))
                .average()
                .orElseThrow();
        return new Weather.Errors(
                forecasts.slots(),
                Math.sqrt(variance),
                correlation(List.of(standardised(observations, forecasts)), List.of(1.0)));
    }

    Weather.Errors of(List<Profile> cases, List<Double> weights, Profile forecast) {
        double variance = 0;
        for (int index = 0; index < cases.size(); index++) {
            for (int slot = 0; slot < forecast.slots(); slot++) {
                variance += weights.get(index)
                        * Math.pow(centredError(cases.get(index), forecast, slot), 2)
                        / forecast.slots();
            }
        }
        return new Weather.Errors(
                cases.size(),
                Math.sqrt(variance),
                correlation(
                        cases.stream().map(each -> standardised(each, forecast)).toList(), weights));
    }

    /** Also fills in the normal score of each of its slots. */
    private Bin binOf(List<Integer> slots, double[] scores) {
        double[] errors = slots.stream()
                .mapToDouble(slot -> observations.at(slot) - forecasts.at(slot))
                .toArray();
        double[] ranks = new NaturalRanking().rank(errors);
        for (int index = 0; index < errors.length; index++) {
            scores[slots.get(index)] = NORMAL.inverseCumulativeProbability((ranks[index] - 0.5) / errors.length);
        }
        Arrays.sort(errors);
        return new Bin(errors, StatUtils.mean(errors), Math.sqrt(StatUtils.populationVariance(errors)));
    }

    private double centredError(Profile course, Profile forecast, int slot) {
        return course.at(slot) - forecast.at(slot) - binAt(forecast.at(slot)).mean();
    }

    private double[] standardised(Profile course, Profile forecast) {
        return IntStream.range(0, forecast.slots())
                .mapToDouble(slot -> {
                    double deviation = binAt(forecast.at(slot)).deviation();
                    return deviation > 1e-9 * highest ? centredError(course, forecast, slot) / deviation : 0;
                })
                .toArray();
    }

    /** Between neighbouring slots of courses whose mean is 0. */
    private static double correlation(List<double[]> courses, List<Double> weights) {
        double together = 0;
        double apart = 0;
        for (int index = 0; index < courses.size(); index++) {
            double[] course = courses.get(index);
            for (int slot = 1; slot < course.length; slot++) {
                together += weights.get(index) * course[slot] * course[slot - 1];
                apart += weights.get(index) * (course[slot] * course[slot] + course[slot - 1] * course[slot - 1]) / 2;
            }
        }
        return apart == 0 ? 0 : Math.max(-1, Math.min(1, together / apart));
    }

    private Bin binAt(double level) {
        return bins.get(indexOf(level, bins.size()));
    }

    private int indexOf(double level, int count) {
        return width == 0 ? 0 : (int) Math.min(count - 1, level / width);
    }
}
