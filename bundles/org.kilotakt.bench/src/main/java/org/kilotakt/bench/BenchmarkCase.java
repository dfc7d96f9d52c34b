package org.kilotakt.bench;

import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;

/**
 * One solve with a known answer.
 *
 * @param plan its text
 * @param options for the command
 * @param seconds the most that it may take, from the command line
 */
record BenchmarkCase(
        String name,
        String command,
        String plan,
        List<String> options,
        Function<Result, Finding> judge,
        double seconds,
        List<ReferenceMethod> baselines) {
    /** @param percent how far the answer is from the known one, where that is a number */
    record Finding(boolean met, String text, double percent) {
        Finding(boolean met, String text) {
            this(met, text, Double.NaN);
        }
    }

    /** No case may need as much. */
    static final double MEGABYTES = 2000;
    /** Left for starting, reading the plan and writing the result, which a time limit does not count. */
    private static final int OVERHEAD_SECONDS = 2;

    static final ZonedDateTime START = ZonedDateTime.of(2025, 1, 1, 0, 0, 0, 0, ZoneOffset.UTC);

    BenchmarkCase(String name, String plan, List<String> options, Function<Result, Finding> judge) {
        this(name, "solve", plan, options, judge, Double.POSITIVE_INFINITY, List.of());
    }

    /** For a solve that ends by itself. */
    BenchmarkCase doneIn(int most) {
        return new BenchmarkCase(name, command, plan, options, judge, most, baselines);
    }

    /** With a time limit that ends the command within this time. */
    BenchmarkCase stoppedAt(int most) {
        return stoppedAt(most, OVERHEAD_SECONDS);
    }

    BenchmarkCase stoppedAt(int most, double overhead) {
        List<String> limited = Joined.lists(options, List.of("--time-limit", most - overhead + "s"));
        return new BenchmarkCase(name, command, plan, limited, judge, most, baselines);
    }

    BenchmarkCase by(String other) {
        return new BenchmarkCase(name, other, plan, options, judge, seconds, baselines);
    }

    BenchmarkCase beside(ReferenceMethod other) {
        return new BenchmarkCase(name, command, plan, options, judge, seconds, Joined.append(baselines, other));
    }

    /** In percent. */
    static double excess(double value, double best) {
        return 100 * (value / best - 1);
    }

    static String importing(Path plan) {
        return "import \"" + plan.toAbsolutePath().normalize() + "\"\n";
    }

    /** Declares the series {@code spot}, with the German day-ahead prices of 2024. */
    static String spotPrices(Path data) {
        Path file = data.resolve("market/de-2024.csv").toAbsolutePath().normalize();
        return "series spot from \"" + file + "\" column \"price_eur_mwh\" in EUR/MWh\n";
    }

    static String horizon(int hours) {
        return "horizon from " + moment(0) + " for " + hours + " h step 1 h zone \"UTC\"\n";
    }

    static String moment(int hour) {
        return START.plusHours(hour).toLocalDateTime().toString().replace('T', ' ');
    }

    static Function<Result, Finding> optimum(double known, double tolerance) {
        return result -> {
            Run run = result.runs().get(0);
            Double value = run.value();
            return new Finding(
                    value != null && run.status() == Status.OPTIMAL && Math.abs(value - known) <= tolerance,
                    run.status().key() + " " + (value == null ? "" : Numbers.significant(value, 8)) + ", known "
                            + Numbers.plain(known));
        };
    }

    static String outcome(Run run) {
        Double value = run.value();
        Double bound = run.bound();
        return run.status().key()
                + (value == null ? "" : " " + Numbers.significant(value, 8))
                + (bound == null ? "" : ", bound " + Numbers.significant(bound, 8));
    }

    static Function<Result, Finding> anySchedule() {
        return result -> new Finding(
                result.runs().get(0).solution() != null, outcome(result.runs().get(0)));
    }

    static Function<Result, Finding> atMost(double target, double best) {
        return result -> {
            Run run = result.runs().get(0);
            double value = Objects.requireNonNullElse(run.value(), Double.POSITIVE_INFINITY);
            return new Finding(
                    value <= target, outcome(run) + ", best known " + Numbers.plain(best), excess(value, best));
        };
    }

    static Function<Result, Finding> gapOf(double percent) {
        return result -> {
            Run run = result.runs().get(0);
            double gap = 100 * run.stages().get(0).gap().orElse(Double.POSITIVE_INFINITY);
            return new Finding(
                    gap <= percent,
                    outcome(run) + (Double.isFinite(gap) ? ", gap " + Numbers.fixed(gap, 2) + " %" : ""));
        };
    }

    /**
     * @param above in percent of the best known value, like {@code boundShare}. A bound above that value, to the cent, would be a fault.
     */
    static Function<Result, Finding> near(double best, double above, double boundShare) {
        return result -> {
            Finding value = atMost(best * (1 + above / 100), best).apply(result);
            double bound = Objects.requireNonNullElse(result.runs().get(0).bound(), Double.NEGATIVE_INFINITY);
            return new Finding(
                    value.met() && bound >= best * boundShare / 100 && bound <= best + 0.01,
                    value.text(),
                    value.percent());
        };
    }

    /** For a search that need not end with a proof. Only a value or a bound on the wrong side of the optimum misses. */
    static Function<Result, Finding> nearOptimum(double known) {
        return result -> {
            Run run = result.runs().get(0);
            double value = Objects.requireNonNullElse(run.value(), Double.POSITIVE_INFINITY);
            return new Finding(
                    value >= known && Objects.requireNonNullElse(run.bound(), known) <= known,
                    optimum(known, 0).apply(result).text(),
                    excess(value, known));
        };
    }

    /** Measured from the known front's worst values, which is the strictest reference point. */
    static Function<Result, Finding> hypervolume(Map<Double, Double> known, double least) {
        ToDoubleFunction<Map<Double, Double>> area = points -> {
            double covered = 0;
            double top = Collections.max(known.values());
            for (Map.Entry<Double, Double> point : new TreeMap<>(points).entrySet()) {
                covered += Math.max(0, Collections.max(known.keySet()) - point.getKey())
                        * Math.max(0, top - point.getValue());
                top = Math.min(top, point.getValue());
            }
            return covered;
        };
        return result -> {
            Map<Double, Double> found = result.insights().fronts().stream()
                    .flatMap(front -> front.points().stream())
                    .collect(Collectors.toMap(
                            point -> point.values().get(0),
                            point -> point.values().get(1)));
            double share = area.applyAsDouble(found) / area.applyAsDouble(known);
            return new Finding(
                    share >= least,
                    Numbers.fixed(100 * share, 2) + " % of the hypervolume, with " + found.size() + " points for "
                            + known.size(),
                    100 * (1 - share));
        };
    }

    /** @param known the second objective's value for each of the first's */
    static Function<Result, Finding> front(Map<Double, Double> known, double tolerance) {
        return result -> result.insights().fronts().stream()
                .findFirst()
                .map(front -> {
                    long hits = front.points().stream()
                            .filter(point ->
                                    Math.abs(known.getOrDefault(point.values().get(0), Double.NaN)
                                                    - point.values().get(1))
                                            <= tolerance)
                            .count();
                    return new Finding(
                            front.complete()
                                    && hits == known.size()
                                    && hits == front.points().size(),
                            front.points().size() + " points, " + hits + " of the " + known.size() + " known"
                                    + (front.complete() ? "" : ", not complete"));
                })
                .orElse(new Finding(false, "no front"));
    }
}
