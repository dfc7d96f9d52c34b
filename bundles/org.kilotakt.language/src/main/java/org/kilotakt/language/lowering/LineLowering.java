package org.kilotakt.language.lowering;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.BufferLimits;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Forgetting;
import org.kilotakt.language.plan.FreeBuffers;
import org.kilotakt.language.plan.Learning;
import org.kilotakt.language.plan.LineDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Shipments;
import org.kilotakt.language.plan.StartingRate;
import org.kilotakt.language.plan.WorkerDecl;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Quantities;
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
    private final double lot;
    private final double step;

    LineLowering(LineDecl declared, Quantities quantities) {
        this.declared = declared;
        this.quantities = quantities;
        body = declared.getProperties();
        lot = quantities.numberOrZero(Clauses.valueOf(body, Clause.LOT_SIZE));
        step = Clauses.one(body, Clause.LINE_STEP)
                .map(given -> quantities.number(given.getValue()))
                .orElse(1.0);
    }

    Line line() {
        List<Line.Worker> stages =
                Clauses.all(body, WorkerDecl.class).stream().map(this::worker).toList();
        List<Interval> shipments = shipments(Clauses.one(body, Shipments.class).orElseThrow());
        List<Double> limits = Clauses.all(body, BufferLimits.class).stream()
                .flatMap(clause -> clause.getLimits().stream())
                .map(quantities::number)
                .distinct()
                .toList();

        int samples = quantities.count(Clauses.valueOf(body, Clause.SAMPLES), USUAL_SAMPLES, 1, MOST_SAMPLES);
        return new Line(
                declared.getName(),
                lot,
                step,
                stages,
                shipments,
                limits,
                limits.isEmpty() || Clauses.has(body, FreeBuffers.class),
                new Line.Costs(
                        quantities.numberOrZero(Clauses.valueOf(body, Clause.SETUP_COSTS)),
                        quantities.numberOrZero(
                                Clauses.valueOf(body, Clause.HOLDING),
                                Dimension.HOURLY_PRICE.per(Dimension.COUNT),
                                Range.NOT_NEGATIVE)),
                new Line.Sampling(
                        samples, quantities.count(Clauses.valueOf(body, Clause.SEED), 1, 0, Integer.MAX_VALUE)),
                Place.nameOf(declared).location());
    }

    private Line.Worker worker(WorkerDecl stage) {
        List<Property> own = stage.getProperties();
        StartingRate given = Clauses.one(own, StartingRate.class).orElseThrow();
        Interval rate = SteadyProduction.interval(
                given.getValue(), given.getTo(), Dimension.COUNT.per(Dimension.TIME), quantities);
        if (!quantities.diagnostics().hasErrors() && lot / (rate.low() * step) > MOST_PERIODS) {
            quantities.error(
                    DiagnosticCode.TOO_COMPLEX,
                    given,
                    "at this rate, the lot takes more than " + Numbers.plain(MOST_PERIODS) + " steps",
                    "take a longer 'step'");
        } else if (!quantities.diagnostics().hasErrors() && rate.low() * step < 1e-4) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE, given, "a step must make at least 0.0001 pcs", "take a longer 'step'");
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
        return SteadyProduction.interval(from, to, Dimension.NONE, quantities);
    }

    private List<Interval> shipments(Shipments clause) {
        List<Interval> sizes = clause.getSizes().stream()
                .map(size -> SteadyProduction.interval(size, clause.getTo(), Dimension.COUNT, quantities))
                .distinct()
                .toList();
        Interval range = sizes.get(0);
        double every = quantities.numberOrZero(clause.getStep());
        double count = every > 0 ? Math.floor((range.high() - range.low()) / every + 1e-9) + 1 : sizes.size();
        if (quantities.diagnostics().hasErrors()) {
            return sizes;
        } else if (sizes.stream().anyMatch(size -> size.high() > lot)) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    clause,
                    "a shipment cannot be larger than the lot of " + Numbers.plain(lot) + " pcs");
        } else if (count > MOST_SIZES) {
            quantities.error(
                    DiagnosticCode.TOO_COMPLEX,
                    clause,
                    "a line has at most " + MOST_SIZES + " shipment sizes to choose from",
                    "list fewer, or take a larger 'every'");
        } else if (every > 0) {
            return IntStream.range(0, (int) count)
                    .mapToObj(index -> Interval.of(range.low() + index * every))
                    .toList();
        }
        return sizes;
    }
}
