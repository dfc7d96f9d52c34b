package org.kilotakt.language.values;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.History;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Uncertain;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Weather;
import org.kilotakt.simulation.WindCases;

/**
 * The cases of an uncertain value that has a history.
 *
 * @param derivation null where the cases are weeks of the past
 */
record DrawnCases(
        List<Profile> cases, List<Double> chances, Weather.@Nullable Derivation derivation, Dimension dimension) {
    private static final int USUAL_BINS = 10;
    private static final int MOST_BINS = 100;
    private static final int USUAL_SAMPLES = 1000;
    private static final int MOST_SAMPLES = 2000;
    private static final int USUAL_KEPT = 10;
    private static final int MOST_KEPT = 200;
    private static final int MOST_SLOTS = 200_000;
    /** Samples times slots. Each is compared with all other samples while the plan is checked. */
    private static final int MOST_DRAWS = 1_000_000;

    private static final double SECONDS_AN_HOUR = 3600;

    /** Empty after a fault, and without a horizon. */
    static Optional<DrawnCases> of(Uncertain uncertain, Evaluator evaluator) {
        Quantities quantities = Quantities.ofPlan(evaluator);
        List<Property> body = uncertain.getProperties();
        History history = Clauses.one(body, History.class).orElseThrow();
        if (history.getObservations() == null) {
            return pastWeeks(history, evaluator);
        }
        int bins = quantities.count(Clauses.valueOf(body, Clause.BINS), USUAL_BINS, 1, MOST_BINS);
        int samples = quantities.count(Clauses.valueOf(body, Clause.SAMPLES), USUAL_SAMPLES, 1, MOST_SAMPLES);
        int keep = quantities.count(
                Clauses.valueOf(body, Clause.KEEP), Math.min(samples, USUAL_KEPT), 1, Math.min(samples, MOST_KEPT));
        int seed = quantities.count(Clauses.valueOf(body, Clause.SEED), 1, 0, Integer.MAX_VALUE);
        Value forecast = course(requireNonNull(Clauses.valueOf(body, Clause.FORECAST)), null, quantities)
                .orElse(null);
        Timeline past = timeline(history, bins, quantities).orElse(null);
        if (forecast == null || past == null || !isSmallEnough(uncertain, samples, quantities)) {
            return Optional.empty();
        }
        Quantities then = at(past, evaluator);
        Dimension dimension = forecast.dimension();
        double factor = dimension.equals(Dimension.VELOCITY) ? SECONDS_AN_HOUR : 1;
        List<Profile> records = Stream.of(history.getForecasts(), history.getObservations())
                .flatMap(each -> course(each, dimension, then).stream())
                .map(value -> value.curve().meanPerSlot(past).times(1 / factor))
                .toList();
        if (records.size() < 2) {
            return Optional.empty();
        }
        if (records.get(0).equals(records.get(1))) {
            quantities.warning(
                    DiagnosticCode.NO_EFFECT,
                    history,
                    "forecasts and observations are the same, so the only case is the forecast");
        }
        Profile ahead = forecast.curve()
                .meanPerSlot(quantities.clock().slots().coarsest())
                .times(1 / factor);
        // Nothing is drawn below zero, so prices are lifted by the lowest that was seen.
        double lift = -Stream.of(ahead, records.get(0), records.get(1))
                .mapToDouble(Profile::min)
                .reduce(0, Math::min);
        WindCases drawn = WindCases.of(new WindCases.Request(
                uncertain.getName(),
                dimension.unit(quantities.currency()),
                raised(ahead, lift),
                raised(records.get(0), lift),
                raised(records.get(1), lift),
                bins,
                samples,
                keep,
                seed));
        return Optional.of(new DrawnCases(
                drawn.cases().stream()
                        .map(each -> raised(each, -lift).times(factor))
                        .toList(),
                drawn.probabilities(),
                drawn.derivation(),
                dimension));
    }

    private static Profile raised(Profile course, double by) {
        return course.plus(Profile.constant(course.slots(), by));
    }

    /** Each stretch of the history that begins on the horizon's weekday and time, and is as long, is as likely as any other. */
    private static Optional<DrawnCases> pastWeeks(History history, Evaluator evaluator) {
        Quantities quantities = Quantities.ofPlan(evaluator);
        Timeline horizon = quantities.clock().slots().coarsest();
        Timeline past = timeline(history, 0, quantities).orElse(null);
        Value value = past == null
                ? null
                : course(history.getForecasts(), null, at(past, evaluator)).orElse(null);
        if (past == null || value == null) {
            return Optional.empty();
        }
        Profile all = value.curve().meanPerSlot(past);
        long first = ChronoUnit.WEEKS.between(horizon.start(), past.start()) - 1;
        List<Profile> weeks = LongStream.rangeClosed(first, ChronoUnit.WEEKS.between(horizon.start(), past.end()) + 1)
                .map(week -> Math.floorDiv(
                        Duration.between(past.start(), horizon.start().plusWeeks(week))
                                .toSeconds(),
                        horizon.step().toSeconds()))
                .filter(from -> from >= 0 && from + horizon.slots() <= past.slots())
                .limit(MOST_KEPT + 1)
                .mapToObj(from -> all.within(new Span((int) from, (int) from + horizon.slots())))
                .toList();
        if (weeks.size() < 2 || weeks.size() > MOST_KEPT || (long) weeks.size() * horizon.slots() > MOST_DRAWS) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    history.getLength(),
                    weeks.size() < 2
                            ? "this history holds the horizon's days less than twice"
                            : "a history gives at most " + MOST_KEPT + " weeks as cases, with " + MOST_DRAWS
                                    + " slots in all");
            return Optional.empty();
        }
        return Optional.of(
                new DrawnCases(weeks, Collections.nCopies(weeks.size(), 1.0 / weeks.size()), null, value.dimension()));
    }

    private static Quantities at(Timeline past, Evaluator evaluator) {
        return Quantities.ofPlan(new Evaluator(
                evaluator.diagnostics(),
                evaluator.units(),
                Quantities.ofPlan(evaluator).clock().over(past),
                evaluator.lets()));
    }

    /** Only a price may be negative. */
    private static Optional<Value> course(Expression expression, @Nullable Dimension wanted, Quantities scope) {
        return scope.any(expression)
                .map(value -> Objects.requireNonNullElse(wanted, value.dimension()))
                .flatMap(dimension ->
                        scope.value(expression, dimension.money() > 0 ? Range.ANY : Range.NOT_NEGATIVE, dimension));
    }

    Value value(int index, Timeline timeline) {
        return Value.of(dimension, Curve.of(cases.get(index), timeline), null);
    }

    /** In the horizon's steps, and up to its start unless the plan says otherwise. */
    private static Optional<Timeline> timeline(History history, int bins, Quantities quantities) {
        Timeline horizon = quantities.clock().slots().coarsest();
        Optional<Long> length = quantities.seconds(history.getLength());
        Optional<Long> end = history.getEnd() == null ? Optional.of(0L) : quantities.secondsTo(history.getEnd());
        if (length.isEmpty() || end.isEmpty() || !quantities.clock().isReal()) {
            return Optional.empty();
        }
        long slots = length.get() / horizon.step().toSeconds();
        int least = WindCases.LEAST_PER_BIN * bins;
        Place place = Place.of(history.getLength());
        if (slots < least) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    place,
                    "this history has " + slots + " slots, but " + (bins == 1 ? "a bin needs" : bins + " bins need")
                            + " at least " + least,
                    "take a longer history" + (bins == 1 ? "" : ", or fewer 'bins'"));
        } else if (slots > MOST_SLOTS
                || length.get() > Duration.ofDays(100 * 366).toSeconds()) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE, place, "a history has at most " + MOST_SLOTS + " slots and 100 years");
        } else {
            if (end.get() > 0) {
                quantities.warning(
                        DiagnosticCode.INVALID_TIME,
                        history.getEnd(),
                        "this history ends after the horizon begins, so the cases know more than a planner could");
            }
            return Optional.of(new Timeline(
                    horizon.start().plusSeconds(end.get()).minus(horizon.step().multipliedBy(slots)),
                    horizon.step(),
                    (int) Math.max(1, slots)));
        }
        return Optional.empty();
    }

    private static boolean isSmallEnough(Uncertain uncertain, int samples, Quantities quantities) {
        int most = MOST_DRAWS / quantities.clock().slots().coarsest().slots();
        if (samples > most) {
            quantities.error(
                    DiagnosticCode.TOO_COMPLEX,
                    Place.nameOf(uncertain),
                    samples + " samples are too many for a horizon of "
                            + quantities.clock().slots().coarsest().slots() + " slots",
                    "at most: samples " + most);
        }
        return samples <= most;
    }
}
