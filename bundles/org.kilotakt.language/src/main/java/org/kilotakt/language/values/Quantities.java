package org.kilotakt.language.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Definition;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.Quantity;
import org.kilotakt.language.plan.SizeChoice;
import org.kilotakt.language.plan.Uncertain;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.Reporter;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Spelling;
import org.kilotakt.model.Timeline;

/**
 * Reads expressions as the kind of quantity that a property needs. After an error it answers with a harmless stand-in,
 * so that lowering goes on and finds the plan's other errors too.
 */
public final class Quantities implements Reporter {
    private final Evaluator evaluator;
    private final Scope scope;

    private Quantities(Evaluator evaluator, Scope scope) {
        this.evaluator = evaluator;
        this.scope = scope;
    }

    public static Quantities ofPlan(Evaluator evaluator) {
        return new Quantities(evaluator, Scope.ofPlan());
    }

    /** Leaves unknown what depends on a machine. */
    public Quantities partial() {
        return new Quantities(evaluator, Scope.partial());
    }

    public Quantities in(MachineDecl machine) {
        return new Quantities(evaluator, Scope.of(machine));
    }

    public Quantities producing(Value rate, double speed) {
        return new Quantities(evaluator, scope.producing(rate, speed));
    }

    public Quantities operating(double speed) {
        return new Quantities(evaluator, scope.operating(speed));
    }

    /** @param cases the case of each uncertain value; one that is met and missing here is entered with its first */
    public Quantities inCase(Map<Uncertain, Integer> cases) {
        return new Quantities(evaluator, scope.inCase(cases));
    }

    /** @param sizes how far each is from its least to its greatest; one that is met and missing here is entered at its greatest */
    public Quantities sized(Map<SizeChoice, Double> sizes) {
        return new Quantities(evaluator, scope.sized(sizes));
    }

    public UncertainValues uncertainValues() {
        return evaluator.uncertainValues();
    }

    @Override
    public Diagnostics diagnostics() {
        return evaluator.diagnostics();
    }

    public Clock clock() {
        return evaluator.clock();
    }

    public Lets lets() {
        return evaluator.lets();
    }

    /** The seconds from the horizon's start; empty after an error, or without a horizon. */
    public Optional<Long> secondsTo(Expression moment) {
        return new PointsInTime(this, timeline().zone())
                .of(moment)
                .filter(time -> clock().isReal())
                .map(clock()::secondsToWritten);
    }

    /** The same for a time by which something ends. */
    public Optional<Long> secondsUntil(Expression moment) {
        return new PointsInTime(this, timeline().zone())
                .endOf(moment)
                .filter(time -> clock().isReal())
                .map(clock()::secondsToWritten);
    }

    public Timeline timeline() {
        return clock().timeline();
    }

    public String currency() {
        return evaluator.units().currency();
    }

    public Optional<Unit> unitOf(Quantity quantity) {
        return evaluator.units().of(quantity);
    }

    public Profile zero() {
        return Profile.constant(timeline().slots(), 0);
    }

    public Optional<Value> any(Expression expression) {
        return evaluator.evaluate(expression, scope);
    }

    public String readingOf(Definition definition) {
        return evaluator.readingOf(definition);
    }

    public Optional<Value> valueOf(Definition definition) {
        return evaluator.valueOf(definition, scope);
    }

    /** The value, if it is of the kind and in the range that the table of clauses gives for its place. */
    public Optional<Value> value(Expression expression) {
        Clause.Operand operand = Clause.operandOf(expression);
        return value(expression, operand.range(), operand.kind().dimensions().toArray(Dimension[]::new));
    }

    public Optional<Value> constant(Expression expression) {
        return value(expression).filter(value -> isConstant(expression, value));
    }

    public Optional<Double> tryNumber(Expression expression) {
        return constant(expression).map(value -> value.curve().first());
    }

    public double number(Expression expression) {
        return tryNumber(expression).orElse(1.0);
    }

    /** Zero for a clause that is left out. */
    public double numberOrZero(@Nullable Expression expression) {
        return expression == null ? 0 : number(expression);
    }

    public Profile profile(@Nullable Expression expression) {
        return expression == null
                ? zero()
                : profile(
                        expression,
                        dimensionOf(expression),
                        Clause.operandOf(expression).range());
    }

    public Profile profile(@Nullable Expression expression, GridNeeds.Kind kind) {
        return expression == null
                ? zero()
                : profile(
                        expression,
                        dimensionOf(expression),
                        Clause.operandOf(expression).range(),
                        kind);
    }

    private static Dimension dimensionOf(Expression expression) {
        return Clause.operandOf(expression).kind().dimensions().get(0);
    }

    /** For where the dimension or the range depends on more than the clause: the value, if it has one of these dimensions and does not depend on the schedule. */
    public Optional<Value> value(Expression expression, Range range, Dimension... dimensions) {
        return any(expression)
                .filter(value -> fits(expression, value, List.of(dimensions))
                        && isKnown(expression, value)
                        && inRange(expression, value, range));
    }

    /** Like {@link #value}, and the same at all times. */
    public Optional<Value> constant(Expression expression, Range range, Dimension... dimensions) {
        return value(expression, range, dimensions).filter(value -> isConstant(expression, value));
    }

    public Optional<Double> tryNumber(Expression expression, Dimension dimension, Range range) {
        return constant(expression, range, dimension).map(value -> value.curve().first());
    }

    public double number(Expression expression, Dimension dimension, Range range) {
        return tryNumber(expression, dimension, range).orElse(1.0);
    }

    /** Zero for a property that is left out. */
    public double numberOrZero(@Nullable Expression expression, Dimension dimension, Range range) {
        return expression == null ? 0 : number(expression, dimension, range);
    }

    public int count(Expression expression) {
        return (int) Math.round(number(expression));
    }

    /** A whole number within limits; {@code usual} for a property that is left out. */
    public int count(@Nullable Expression expression, int usual, int least, int most) {
        int count = expression == null
                ? usual
                : tryNumber(expression).map(number -> (int) Math.round(number)).orElse(usual);
        if (expression != null && (count < least || count > most)) {
            error(
                    DiagnosticCode.OUT_OF_RANGE,
                    expression,
                    subject(expression) + " must be from " + least + " to " + most);
            return usual;
        }
        return count;
    }

    /** The time-weighted mean in each slot; zero for a property that is left out. */
    public Profile profile(@Nullable Expression expression, Dimension dimension, Range range) {
        boolean isPrice = dimension.equals(Dimension.ENERGY_PRICE)
                || dimension.equals(Dimension.CARBON_FACTOR)
                || dimension.equals(Dimension.HOURLY_PRICE);
        return profile(expression, dimension, range, isPrice ? GridNeeds.Kind.PRICE : GridNeeds.Kind.LEVEL);
    }

    public Profile profile(@Nullable Expression expression, Dimension dimension, Range range, GridNeeds.Kind kind) {
        return expression == null
                ? zero()
                : value(expression, range, dimension)
                        .filter(value -> value.curve().isConstant()
                                || clock().budget().admits(timeline().slots(), expression))
                        .map(value -> clock().means(value.curve(), kind, expression))
                        .orElseGet(this::zero);
    }

    /** The least value in each slot, as a cap needs it. */
    public Profile cap(Expression expression, Dimension dimension, Range range, GridNeeds.Kind kind) {
        return value(expression, range, dimension)
                .filter(value -> clock().budget().admits(timeline().slots(), expression))
                .map(value -> {
                    clock().needs().add(kind, value.curve(), expression);
                    return value.curve().leastPerSlot(timeline());
                })
                .orElseGet(this::zero);
    }

    public Optional<Long> seconds(Expression expression) {
        return tryNumber(expression).map(hours -> hours == 0 ? 0 : Math.max(1, Math.round(hours * 3600)));
    }

    /** Reports the second expression unless both have the same dimension. */
    public boolean alike(Expression first, Value a, Expression second, Value b) {
        return evaluator.arithmetic().alike(first, a, second, b);
    }

    public boolean isConstant(Expression expression, Value value) {
        if (!value.curve().isConstant()) {
            error(
                    DiagnosticCode.NOT_CONSTANT,
                    expression,
                    subject(expression) + " needs one value for the whole horizon, but "
                            + Place.of(expression).quote() + " changes over time");
        }
        return value.curve().isConstant();
    }

    private boolean fits(Expression expression, Value value, List<Dimension> dimensions) {
        if (!dimensions.contains(value.dimension())) {
            String needed = Spelling.either(dimensions.stream()
                    .map(dimension -> dimension.describe(currency()))
                    .toList());
            String hint = expression instanceof Quantity quantity
                    ? "did you mean "
                            + (Arithmetic.numberOf(quantity) + " "
                                            + dimensions.get(0).unit(currency()))
                                    .strip() + "?"
                    : null;
            error(
                    DiagnosticCode.UNIT_MISMATCH,
                    expression,
                    subject(expression) + " needs " + needed + ", but "
                            + Place.of(expression).quote() + " is "
                            + value.dimension().describe(currency()),
                    hint);
        }
        return dimensions.contains(value.dimension());
    }

    private boolean isKnown(Expression expression, Value value) {
        if (value.hasMeasures()) {
            error(
                    DiagnosticCode.MISPLACED_NAME,
                    expression,
                    subject(expression) + " cannot depend on a measure of the schedule",
                    "measures belong in objectives and in 'require'");
        }
        return !value.hasMeasures();
    }

    private boolean inRange(Expression expression, Value value, Range range) {
        boolean outside = value.curve().anyMatch(range::excludes);
        if (outside) {
            boolean share = range == Range.UP_TO_ALL || range == Range.POSITIVE_SHARE;
            String hint = share
                            && expression instanceof Quantity quantity
                            && quantity.getUnit() == null
                            && value.curve().first() > 1
                    ? "did you mean " + Arithmetic.numberOf(quantity) + " %?"
                    : null;
            error(DiagnosticCode.OUT_OF_RANGE, expression, subject(expression) + " " + range.demand(), hint);
        }
        return !outside;
    }

    /** The words that introduce an expression, such as 'buy at'. */
    private static String subject(Expression expression) {
        List<String> words = new ArrayList<>();
        int start = Place.of(expression).offset();
        for (INode node :
                NodeModelUtils.getNode(RowCopy.written(expression).eContainer()).getChildren()) {
            if (node.getOffset() < start && !(node instanceof ILeafNode leaf && leaf.isHidden())) {
                if (node.getGrammarElement() instanceof Keyword keyword) {
                    words.add(keyword.getValue());
                } else {
                    words.clear();
                }
            }
        }
        return words.isEmpty() || words.contains("=") ? "this" : "'" + String.join(" ", words) + "'";
    }
}
