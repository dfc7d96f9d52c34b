package org.kilotakt.language.values;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.MeasureDuring;
import org.kilotakt.language.plan.OutputOf;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.WorstOf;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Window;

/** The measures of a schedule as values in an expression, with those that a goal forms from them. */
public final class MeasureValues {
    private static final Set<Measure> GAINS = Set.of(Measure.REVENUE, Measure.SOLD);

    private final Evaluator evaluator;
    private Unit deviationUnit = Unit.PIECES;
    private Function<ProductDecl, Unit> productUnits = any -> Unit.PIECES;
    private boolean perHour;

    MeasureValues(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Known only once the products are, and needed only by the goals, which come after them. */
    public void countProductsIn(Unit ofDeviation, Function<ProductDecl, Unit> units) {
        deviationUnit = ofDeviation;
        productUnits = units;
    }

    /** For what repeats for ever: from now on, the measures that add up over time are rates. */
    public void countPerHour() {
        perHour = true;
    }

    Value of(Measure measure) {
        Dimension dimension =
                switch (measure.kind()) {
                    case MONEY -> Dimension.MONEY;
                    case MASS -> Dimension.MASS;
                    case ENERGY -> Dimension.ENERGY;
                    case POWER -> Dimension.POWER;
                    case TIME -> Dimension.TIME;
                    case COUNT -> Dimension.NONE;
                    case OUTPUT -> deviationUnit.dimension();
                };
        MeasureSum sum = measure == Measure.PROFIT
                ? MeasureSum.of(Measure.REVENUE)
                        .plus(MeasureSum.of(Measure.TOTAL_COST).times(-1))
                : MeasureSum.of(measure);
        return new Value(
                perHour && dimension.isAmount() ? dimension.per(Dimension.TIME) : dimension,
                Curve.constant(0),
                sum.times(measure.kind() == Measure.Kind.OUTPUT ? deviationUnit.factor() : 1),
                null);
    }

    Value output(OutputOf output) {
        Unit unit = productUnits.apply(output.getProduct());
        return new Value(
                unit.dimension(),
                Curve.constant(0),
                MeasureSum.of(new DerivedMeasure.Made(output.getProduct().getName(), unit.symbol()))
                        .times(unit.factor()),
                unit);
    }

    Optional<Value> during(MeasureDuring during, Value whole) {
        if (!whole.hasMeasures() || whole.curve().anyMatch(number -> number != 0)) {
            return fail(
                    during.getOperand(),
                    "only measures can be taken 'during' a window",
                    "put 'during' right after the measure");
        }
        return Optional.of(new Value(
                whole.dimension(),
                whole.curve(),
                within(whole.measures(), evaluator.clock().exactWindowOf(during.getWindow())),
                whole.massUnit()));
    }

    private static MeasureSum within(MeasureSum sum, Window window) {
        Map<Measure, Double> factors = Measure.newMap();
        sum.factors()
                .forEach((measure, factor) -> factors.put(
                        measure instanceof DerivedMeasure.Tail tail
                                ? new DerivedMeasure.Tail(
                                        tail.key() + " during " + window.name(),
                                        within(tail.sum(), window),
                                        tail.share(),
                                        tail.lowIsBad(),
                                        tail.kind(),
                                        tail.unit())
                                : new DerivedMeasure.During(measure, window),
                        factor));
        return new MeasureSum(factors, 0);
    }

    /** A sum is a gain or a loss by its terms. One that has both would have no plain meaning. */
    Optional<Value> worst(WorstOf worst, Value value) {
        MeasureSum sum = value.measures();
        Set<Boolean> gains = sum.factors().entrySet().stream()
                .map(term -> term.getValue() > 0
                        == Measure.withSources(term.getKey())
                                .anyMatch(each -> GAINS.contains(each) || each instanceof DerivedMeasure.Made))
                .collect(Collectors.toSet());
        if (gains.isEmpty() || sum.withSources().anyMatch(DerivedMeasure.Tail.class::isInstance)) {
            return fail(
                    worst.getOperand(),
                    "the worst cases are those of a measure, or of a sum of measures in brackets",
                    "for example: worst energy_cost");
        } else if (gains.size() > 1) {
            return fail(
                    worst.getOperand(),
                    "this sum rises with what is good and with what is bad, so it has no worst case",
                    "take costs from gains, or gains from costs");
        }
        double share =
                worst.getShare() == null ? 0 : Quantities.ofPlan(evaluator).number(worst.getShare());
        String words = worst.getShare() == null ? "worst " : "mean of the worst " + Numbers.plain(100 * share) + " % ";
        Measure tail = new DerivedMeasure.Tail(
                words + NodeModelUtils.getTokenText(NodeModelUtils.findActualNodeFor(worst.getOperand())),
                sum,
                share,
                gains.contains(true),
                value.dimension().equals(Dimension.MONEY) ? Measure.Kind.MONEY : Measure.Kind.COUNT,
                value.dimension().unit(evaluator.units().currency()));
        return Optional.of(new Value(value.dimension(), value.curve(), MeasureSum.of(tail), null));
    }

    private Optional<Value> fail(Expression expression, String message, String hint) {
        evaluator.diagnostics().error(DiagnosticCode.MISPLACED_NAME, expression, message, hint);
        return Optional.empty();
    }
}
