package org.kilotakt.language.lowering;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.BufferLimits;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Forgetting;
import org.kilotakt.language.plan.FreeBuffers;
import org.kilotakt.language.plan.Holding;
import org.kilotakt.language.plan.Learning;
import org.kilotakt.language.plan.LineDecl;
import org.kilotakt.language.plan.LineStep;
import org.kilotakt.language.plan.LotSize;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Samples;
import org.kilotakt.language.plan.Seed;
import org.kilotakt.language.plan.SetupCosts;
import org.kilotakt.language.plan.Shipments;
import org.kilotakt.language.plan.StartingRate;
import org.kilotakt.language.plan.WorkerDecl;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.validation.Clauses;
import org.kilotakt.language.values.Dimension;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Range;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.model.routine.Line;

/** A line whose workers learn and forget. */
final class LineLowering {
    private static final int USUAL_SAMPLES = 500;
    private static final int MOST_SAMPLES = 10_000;
    private static final int MOST_SIZES = 200;
    private static final double MOST_PERIODS = 1e7;

    private final LineDecl declared;
    private final List<Property> body;
    private final Quantities quantities;
    private final Diagnostics diagnostics;
    private final double lot;
    private final double step;

    LineLowering(LineDecl declared, Quantities quantities) {
        this.declared = declared;
        this.quantities = quantities;
        body = declared.getProperties();
        diagnostics = quantities.diagnostics();
        lot = quantities.numberOrZero(Clauses.valueOf(body, LotSize.class), Dimension.COUNT, Range.POSITIVE);
        step = Clauses.one(body, LineStep.class)
                .map(given -> quantities.number(given.getValue(), Dimension.TIME, Range.POSITIVE))
                .orElse(1.0);
    }

    Line line() {
        List<Line.Worker> stages =
                Clauses.all(body, WorkerDecl.class).stream().map(this::worker).toList();
        List<Interval> shipments = shipments(Clauses.one(body, Shipments.class).orElseThrow());
        List<Double> limits = Clauses.all(body, BufferLimits.class).stream()
                .flatMap(clause -> clause.getLimits().stream())
                .map(limit -> quantities.number(limit, Dimension.NONE, Range.POSITIVE))
                .distinct()
                .toList();

        int samples = quantities.count(Clauses.valueOf(body, Samples.class), USUAL_SAMPLES, 1, MOST_SAMPLES);
        return new Line(
                declared.getName(),
                lot,
                step,
                stages,
                shipments,
                limits,
                limits.isEmpty() || Clauses.has(body, FreeBuffers.class),
                new Line.Costs(
                        quantities.numberOrZero(
                                Clauses.valueOf(body, SetupCosts.class), Dimension.MONEY, Range.NOT_NEGATIVE),
                        quantities.numberOrZero(
                                Clauses.valueOf(body, Holding.class),
                                Dimension.HOURLY_PRICE.per(Dimension.COUNT),
                                Range.NOT_NEGATIVE)),
                new Line.Sampling(
                        samples, quantities.count(Clauses.valueOf(body, Seed.class), 1, 0, Integer.MAX_VALUE)),
                Place.nameOf(declared).location());
    }

    private Line.Worker worker(WorkerDecl stage) {
        List<Property> own = stage.getProperties();
        StartingRate given = Clauses.one(own, StartingRate.class).orElseThrow();
        Interval rate = Making.interval(
                given.getValue(), given.getTo(), Dimension.COUNT.per(Dimension.TIME), Range.POSITIVE, quantities);
        if (!diagnostics.hasErrors() && lot / (rate.low() * step) > MOST_PERIODS) {
            diagnostics.error(
                    Code.TOO_COMPLEX,
                    Place.of(given),
                    "at this rate, the lot takes more than " + Numbers.plain(MOST_PERIODS) + " steps",
                    "take a longer 'step'");
        } else if (!diagnostics.hasErrors() && rate.low() * step < 1e-4) {
            diagnostics.error(
                    Code.OUT_OF_RANGE, Place.of(given), "a step must make at least 0.0001 pcs", "take a longer 'step'");
        }
        return new Line.Worker(
                stage.getName(),
                rate,
                Clauses.one(own, Learning.class)
                        .map(each -> exponent(each.getValue(), each.getTo()))
                        .orElse(Interval.of(0)),
                Clauses.one(own, Forgetting.class)
                        .map(each -> exponent(each.getValue(), each.getTo()))
                        .orElse(Interval.of(0)));
    }

    private Interval exponent(Expression from, @Nullable Expression to) {
        return Making.interval(from, to, Dimension.NONE, Range.BELOW_ALL, quantities);
    }

    private List<Interval> shipments(Shipments clause) {
        List<Interval> sizes = clause.getSizes().stream()
                .map(size -> Making.interval(size, clause.getTo(), Dimension.COUNT, Range.POSITIVE, quantities))
                .distinct()
                .toList();
        Interval range = sizes.get(0);
        double every = quantities.numberOrZero(clause.getStep(), Dimension.COUNT, Range.POSITIVE);
        double count = every > 0 ? Math.floor((range.high() - range.low()) / every + 1e-9) + 1 : sizes.size();
        if (diagnostics.hasErrors()) {
            return sizes;
        } else if (sizes.stream().anyMatch(size -> size.high() > lot)) {
            diagnostics.error(
                    Code.OUT_OF_RANGE,
                    Place.of(clause),
                    "a shipment cannot be larger than the lot of " + Numbers.plain(lot) + " pcs");
        } else if (count > MOST_SIZES) {
            diagnostics.error(Code.TOO_COMPLEX, Place.of(clause), "these are more than " + MOST_SIZES + " sizes");
        } else if (every > 0) {
            return IntStream.range(0, (int) count)
                    .mapToObj(index -> Interval.of(range.low() + index * every))
                    .toList();
        }
        return sizes;
    }
}
