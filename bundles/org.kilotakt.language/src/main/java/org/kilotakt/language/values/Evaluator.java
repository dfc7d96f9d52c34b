package org.kilotakt.language.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import org.eclipse.emf.ecore.EObject;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.plan.Binary;
import org.kilotakt.language.plan.Conditional;
import org.kilotakt.language.plan.Definition;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Let;
import org.kilotakt.language.plan.MeasureDuring;
import org.kilotakt.language.plan.Negation;
import org.kilotakt.language.plan.OutputOf;
import org.kilotakt.language.plan.Parameter;
import org.kilotakt.language.plan.Quantity;
import org.kilotakt.language.plan.Reference;
import org.kilotakt.language.plan.Series;
import org.kilotakt.language.plan.SizeChoice;
import org.kilotakt.language.plan.SlotValues;
import org.kilotakt.language.plan.Text;
import org.kilotakt.language.plan.Uncertain;
import org.kilotakt.language.plan.WorstOf;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Wording;

/** Gives an expression's value. An empty answer means that the fault has been reported, or that a value is unknown. */
public final class Evaluator {
    /** Beyond this, solvers lose the small numbers beside it. */
    private static final double LARGEST = 1e15;

    private static final int LONGEST_CHAIN = 200;
    /** Operations and names inside one another; an editor's thread has the stack for so many. */
    private static final int DEEPEST = 800;

    private final Diagnostics diagnostics;
    private final Units units;
    private final Clock clock;
    private final Arithmetic arithmetic;
    private final SeriesValues series;
    private final UncertainValues uncertainValues;
    private final Lets lets;
    private final List<Expression> underWay = new ArrayList<>();
    private final Scope certain = Scope.ofPlan();
    private final MeasureValues measures = new MeasureValues(this);
    private int depth;

    public Evaluator(Diagnostics diagnostics, Units units, Clock clock, Lets lets) {
        this.diagnostics = diagnostics;
        this.units = units;
        this.clock = clock;
        this.lets = lets;
        arithmetic = new Arithmetic(diagnostics, units.currency());
        series = new SeriesValues(this);
        uncertainValues = new UncertainValues(this);
    }

    public MeasureValues measures() {
        return measures;
    }

    UncertainValues uncertainValues() {
        return uncertainValues;
    }

    Diagnostics diagnostics() {
        return diagnostics;
    }

    Units units() {
        return units;
    }

    Clock clock() {
        return clock;
    }

    Lets lets() {
        return lets;
    }

    Arithmetic arithmetic() {
        return arithmetic;
    }

    Optional<Value> evaluate(Expression expression, Scope scope) {
        if (depth >= DEEPEST) {
            diagnostics.error(
                    DiagnosticCode.TOO_COMPLEX,
                    expression,
                    "more than " + DEEPEST + " operations depend on each other in a row");
            return Optional.empty();
        }
        if (!clock.budget().admits(1, expression)) {
            return Optional.empty();
        }
        depth++;
        Optional<Value> value = compute(expression, scope);
        depth--;
        if (!(expression instanceof Reference)) {
            value.ifPresent(computed -> clock.budget().admits(computed.curve().size(), expression));
        }
        if (value.filter(Evaluator::isUnusable).isPresent()) {
            diagnostics.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    expression,
                    Place.of(expression).quote() + " is too large, or not a number");
            return Optional.empty();
        }
        return value;
    }

    /** In words, what a series has taken from its files; empty for anything else. */
    public String readingOf(Definition definition) {
        return definition instanceof Series declared ? series.readingOf(declared) : "";
    }

    /** The value of a {@code let} or series. */
    Optional<Value> valueOf(Definition definition, Scope scope) {
        if (definition instanceof Uncertain uncertain) {
            return inCase(uncertain, definition, scope);
        }
        return definition instanceof Let let
                ? named(lets.current(let, null), definition, scope)
                : series.of((Series) definition);
    }

    private static boolean isUnusable(Value value) {
        DoublePredicate unusable = number -> !(Math.abs(number) <= LARGEST);
        return value.curve().anyMatch(unusable)
                || value.hasMeasures()
                        && value.measures().factors().values().stream().anyMatch(unusable::test);
    }

    private Optional<Value> compute(Expression expression, Scope scope) {
        if (expression instanceof Quantity quantity) {
            return units.of(quantity)
                    .map(unit -> Value.of(
                            unit.dimension(),
                            Curve.constant(scaled(quantity.getValue(), unit)),
                            units.massOf(quantity)));
        } else if (expression instanceof SlotValues list) {
            return units.of(list).flatMap(unit -> perSlot(list, unit));
        } else if (expression instanceof Negation negation) {
            return evaluate(negation.getOperand(), scope).map(value -> value.times(-1));
        } else if (expression instanceof Binary binary) {
            return both(
                    binary.getLeft(),
                    binary.getRight(),
                    scope,
                    (left, right) -> dividesByItsStep(binary, left, right)
                            ? arithmetic.apply(binary, left, right)
                            : Optional.empty());
        } else if (expression instanceof Conditional conditional) {
            return both(
                    conditional.getThen(),
                    conditional.getElse(),
                    scope,
                    (inside, outside) ->
                            arithmetic.choose(conditional, clock.curveOf(conditional.getWindow()), inside, outside));
        }
        return expression instanceof Reference reference ? follow(reference, scope) : inGoalOrSize(expression, scope);
    }

    private Optional<Value> inGoalOrSize(Expression expression, Scope scope) {
        if (expression instanceof MeasureDuring during) {
            return evaluate(during.getOperand(), scope).flatMap(whole -> measures.during(during, whole));
        } else if (expression instanceof WorstOf worst) {
            return evaluate(worst.getOperand(), scope).flatMap(sum -> measures.worst(worst, sum));
        } else if (expression instanceof OutputOf output) {
            return Optional.of(measures.output(output));
        } else if (expression instanceof SizeChoice size) {
            return shareOf(size, size, scope)
                    .flatMap(share -> both(
                            size.getFrom(),
                            size.getTo(),
                            certain,
                            (least, most) -> arithmetic.alike(size.getFrom(), least, size.getTo(), most)
                                    ? Optional.of(Value.of(
                                            most.dimension(),
                                            least.curve()
                                                    .combine(
                                                            most.curve(),
                                                            (low, high) -> (1 - share) * low + share * high),
                                            most.massUnitWith(least)))
                                    : Optional.empty()));
        }
        return notANumber(expression);
    }

    private Optional<Double> shareOf(SizeChoice size, Expression use, Scope scope) {
        Optional<Double> share = scope.sizeOf(size);
        if (share.isEmpty()) {
            diagnostics.error(
                    DiagnosticCode.MISPLACED_NAME,
                    use,
                    Place.of(use).quote()
                            + " is chosen by the solver, so it can only size a battery, a renewable, a block, a limit or the room in a store",
                    "to try sizes of anything else, sweep over them");
        }
        return share;
    }

    /** A series of amounts holds the sum of each step, so divided by another time it would be a rate that nobody means. */
    private boolean dividesByItsStep(Binary binary, Value left, Value right) {
        long step = clock.slots().step().toSeconds();
        boolean wrong = binary.getOperator().equals("/")
                && lets.behind(binary.getLeft()) instanceof Reference name
                && name.getTarget() instanceof Series
                && left.dimension().isAmount()
                && right.dimension().equals(Dimension.TIME)
                && right.isNumber()
                && Math.round(3600 * right.curve().first()) != step;
        if (wrong) {
            diagnostics.error(
                    DiagnosticCode.UNIT_MISMATCH,
                    binary.getRight(),
                    Place.of(binary.getLeft()).quote() + " is summed over each step of " + Wording.duration(step)
                            + ", whatever the rows of its file",
                    "for its rate, divide by " + Wording.duration(step));
        }
        return !wrong;
    }

    private Optional<Value> notANumber(Expression expression) {
        Place place = Place.of(expression);
        diagnostics.error(
                DiagnosticCode.UNIT_MISMATCH,
                place,
                place.quote() + " is " + (lets.behind(expression) instanceof Text ? "a text" : "a date")
                        + ", not a quantity");
        return Optional.empty();
    }

    private Optional<Value> both(
            Expression first, Expression second, Scope scope, BiFunction<Value, Value, Optional<Value>> operation) {
        Optional<Value> a = evaluate(first, scope);
        Optional<Value> b = evaluate(second, scope);
        return a.isPresent() && b.isPresent() ? operation.apply(a.get(), b.get()) : Optional.empty();
    }

    private static double scaled(String number, Unit unit) {
        return Double.parseDouble(number) * unit.factor();
    }

    private Optional<Value> perSlot(SlotValues list, Unit unit) {
        if (!clock.isReal() || !clock.hasStepFor("a list has one value for each step", Place.of(list))) {
            return Optional.empty();
        }
        Timeline steps = clock.slots().written();
        int slots = steps.slots();
        if (list.getValues().size() != slots) {
            diagnostics.error(
                    DiagnosticCode.WRONG_LENGTH,
                    list,
                    "this list has " + list.getValues().size() + " values, but the horizon has " + slots + " slots");
            return Optional.empty();
        }
        Profile values = Profile.from(slots, slot -> scaled(list.getValues().get(slot), unit));
        return Optional.of(Value.of(unit.dimension(), Curve.of(values, steps), units.massOf(list)));
    }

    private Optional<Value> follow(Reference reference, Scope scope) {
        Definition target = reference.getTarget();
        if (target instanceof Let let
                && lets.current(let, reference) instanceof SizeChoice size
                && shareOf(size, reference, scope).isEmpty()) {
            return Optional.empty();
        } else if (target instanceof Let let) {
            return lets.isLiteral(reference)
                    ? notANumber(reference)
                    : named(lets.current(let, reference), reference, scope);
        } else if (target instanceof Series declared) {
            return series.of(declared);
        } else if (target instanceof Uncertain uncertain) {
            return inCase(uncertain, reference, scope);
        } else if (target instanceof Parameter) {
            return scope.argument(target).flatMap(argument -> named(argument, reference, scope));
        }
        Optional<Value> value =
                Measure.inPlans(target.getName()).map(measures::of).or(() -> scope.pace(target.getName()));
        if (value.isEmpty() && !scope.isPartial()) {
            diagnostics.error(
                    DiagnosticCode.MISPLACED_NAME,
                    reference,
                    "'" + target.getName() + "' has a value only in the power of a state that makes a product");
        }
        return value;
    }

    private Optional<Value> inCase(Uncertain uncertain, EObject use, Scope scope) {
        Optional<Integer> chosen = scope.caseOf(uncertain);
        if (chosen.isEmpty()) {
            diagnostics.error(
                    DiagnosticCode.MISPLACED_NAME,
                    use,
                    "'" + uncertain.getName()
                            + "' is uncertain, and only prices of energy, sales and reserves, the grid's carbon factor, loads and renewables may be");
        }
        return chosen.flatMap(
                index -> uncertainValues.of(uncertain, index, expression -> named(expression, use, certain)));
    }

    private Optional<Value> named(Expression expression, EObject use, Scope scope) {
        Optional<Value> known = scope.evaluated().get(expression);
        if (known != null) {
            return known;
        }
        if (underWay.contains(expression)) {
            Place name = Place.nameOf(use);
            diagnostics.error(
                    DiagnosticCode.CIRCULAR_NAME, name, "'" + name.text() + "' is defined in terms of itself");
            underWay.subList(underWay.indexOf(expression), underWay.size())
                    .forEach(each -> scope.evaluated().put(each, Optional.empty()));
            return Optional.empty();
        }
        if (underWay.size() > LONGEST_CHAIN) {
            diagnostics.error(
                    DiagnosticCode.TOO_COMPLEX,
                    Place.nameOf(use),
                    "more than " + LONGEST_CHAIN + " names depend on each other in a row");
            return Optional.empty();
        }
        underWay.add(expression);
        Optional<Value> value = evaluate(expression, scope);
        underWay.remove(underWay.size() - 1);
        scope.evaluated().put(expression, value);
        return value;
    }
}
