package org.kilotakt.language.values;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.History;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Uncertain;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.simulation.WindCases;

/**
 * The cases of an uncertain value that has a history.
 *
 * @param factor turns the cases' usual unit into the dimension's base unit
 */
record DrawnCases(WindCases cases, Dimension dimension, double factor) {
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
        int bins = quantities.count(Clauses.valueOf(body, Clause.BINS), USUAL_BINS, 1, MOST_BINS);
        int samples = quantities.count(Clauses.valueOf(body, Clause.SAMPLES), USUAL_SAMPLES, 1, MOST_SAMPLES);
        int keep = quantities.count(
                Clauses.valueOf(body, Clause.KEEP), Math.min(samples, USUAL_KEPT), 1, Math.min(samples, MOST_KEPT));
        int seed = quantities.count(Clauses.valueOf(body, Clause.SEED), 1, 0, Integer.MAX_VALUE);
        Value forecast = quantities
                .value(
                        requireNonNull(Clauses.valueOf(body, Clause.FORECAST)),
                        Range.NOT_NEGATIVE,
                        Dimension.POWER,
                        Dimension.VELOCITY)
                .orElse(null);
        Timeline past = timeline(history, bins, quantities).orElse(null);
        if (forecast == null || past == null || !isSmallEnough(uncertain, samples, quantities)) {
            return Optional.empty();
        }
        Diagnostics diagnostics = evaluator.diagnostics();
        Quantities then = Quantities.ofPlan(new Evaluator(
                diagnostics,
                evaluator.units(),
                new Clock(Slots.of(past), Duration.ZERO, diagnostics),
                evaluator.lets()));
        Dimension dimension = forecast.dimension();
        double factor = dimension.equals(Dimension.VELOCITY) ? SECONDS_AN_HOUR : 1;
        List<Profile> records = Stream.of(history.getForecasts(), history.getObservations())
                .flatMap(each -> then.value(each, Range.NOT_NEGATIVE, dimension).stream())
                .map(value -> value.curve().meanPerSlot(past).times(1 / factor))
                .toList();
        if (records.size() < 2) {
            return Optional.empty();
        }
        if (records.get(0).equals(records.get(1))) {
            diagnostics.warning(
                    DiagnosticCode.NO_EFFECT,
                    history,
                    "forecasts and observations are the same, so the only case is the forecast");
        }
        Profile ahead = forecast.curve()
                .meanPerSlot(quantities.clock().slots().coarsest())
                .times(1 / factor);
        return Optional.of(new DrawnCases(
                WindCases.of(new WindCases.Request(
                        uncertain.getName(),
                        dimension.unit(""),
                        ahead,
                        records.get(0),
                        records.get(1),
                        bins,
                        samples,
                        keep,
                        seed)),
                dimension,
                factor));
    }

    Value value(int index, Timeline timeline) {
        return Value.of(dimension, Curve.of(cases.cases().get(index).times(factor), timeline), null);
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
                    (int) slots));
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
