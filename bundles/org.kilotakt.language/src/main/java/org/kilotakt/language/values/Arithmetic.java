package org.kilotakt.language.values;

import java.util.Optional;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.plan.Binary;
import org.kilotakt.language.plan.Conditional;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Quantity;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.MeasureSum;

/** The operators, with their rules for units and for measures. */
final class Arithmetic {
    private static final int HIGHEST_POWER = 9;

    private final Diagnostics diagnostics;
    private final String currency;

    Arithmetic(Diagnostics diagnostics, String currency) {
        this.diagnostics = diagnostics;
        this.currency = currency;
    }

    Optional<Value> apply(Binary binary, Value left, Value right) {
        return switch (binary.getOperator()) {
            case "+" -> sum(binary, left, right);
            case "-" -> sum(binary, left, right.times(-1));
            case "*" -> product(binary, left, right);
            case "/" -> quotient(binary, left, right);
            default -> power(binary, left, right);
        };
    }

    Optional<Value> choose(Conditional conditional, Curve window, Value inside, Value outside) {
        if (!alike(conditional.getThen(), inside, conditional.getElse(), outside)) {
            return Optional.empty();
        }
        if (inside.hasMeasures() || outside.hasMeasures()) {
            return fail(
                    DiagnosticCode.NOT_LINEAR,
                    conditional,
                    "a measure is a total for the horizon, so it cannot depend on a window");
        }
        return Optional.of(Value.of(
                inside.dimension(), window.choose(inside.curve(), outside.curve()), inside.massUnitWith(outside)));
    }

    /** Reports the second of two expressions unless they have the same dimension. */
    boolean alike(Expression first, Value a, Expression second, Value b) {
        if (!a.dimension().equals(b.dimension())) {
            String hint = second instanceof Quantity quantity && !a.dimension().equals(Dimension.NONE)
                    ? "did you mean " + numberOf(quantity) + " " + a.dimension().unit(currency) + "?"
                    : null;
            diagnostics.error(
                    DiagnosticCode.UNIT_MISMATCH,
                    second,
                    Place.of(second).quote() + " is " + b.dimension().describe(currency) + ", but "
                            + Place.of(first).quote().replaceFirst("^this$", "the other side") + " is "
                            + a.dimension().describe(currency),
                    hint);
        }
        return a.dimension().equals(b.dimension());
    }

    /** As it is written: inside a table, it may be a header. */
    static String numberOf(Quantity quantity) {
        return Place.of(quantity, PlanPackage.eINSTANCE.getQuantity_Value()).text();
    }

    private Optional<Value> sum(Binary binary, Value left, Value right) {
        return alike(binary.getLeft(), left, binary.getRight(), right)
                ? Optional.of(new Value(
                        left.dimension(),
                        left.curve().combine(right.curve(), Double::sum),
                        left.measures().plus(right.measures()),
                        left.massUnitWith(right)))
                : Optional.empty();
    }

    private Optional<Value> product(Binary binary, Value left, Value right) {
        if (left.hasMeasures() && !right.isNumber() || right.hasMeasures() && !left.isNumber()) {
            return fail(DiagnosticCode.NOT_LINEAR, binary, "a measure can only be multiplied or divided by a constant");
        }
        MeasureSum measures = left.measures()
                .times(right.curve().first())
                .plus(right.measures().times(left.curve().first()));
        return Optional.of(new Value(
                left.dimension().times(right.dimension()),
                left.curve().combine(right.curve(), (a, b) -> a * b),
                measures,
                left.massUnitWith(right)));
    }

    private Optional<Value> quotient(Binary binary, Value left, Value right) {
        if (right.hasMeasures()) {
            return fail(DiagnosticCode.NOT_LINEAR, binary.getRight(), "nothing can be divided by a measure");
        }
        if (right.curve().anyMatch(value -> value == 0)) {
            return fail(DiagnosticCode.OUT_OF_RANGE, binary.getRight(), "this divides by zero");
        }
        return product(
                binary,
                left,
                Value.of(right.dimension().power(-1), right.curve().map(value -> 1 / value), right.massUnit()));
    }

    private Optional<Value> power(Binary binary, Value base, Value exponent) {
        if (base.hasMeasures() || exponent.hasMeasures()) {
            return fail(DiagnosticCode.NOT_LINEAR, binary, "a measure cannot be part of a power");
        }
        if (!exponent.dimension().equals(Dimension.NONE)) {
            return fail(DiagnosticCode.UNIT_MISMATCH, binary.getRight(), "an exponent has no unit");
        }
        double times = exponent.curve().first();
        if (!base.dimension().equals(Dimension.NONE)
                && !(exponent.isNumber() && times == Math.rint(times) && Math.abs(times) <= HIGHEST_POWER)) {
            return fail(
                    DiagnosticCode.UNIT_MISMATCH,
                    binary.getRight(),
                    "a quantity with a unit needs a small whole exponent");
        }
        return Optional.of(Value.of(
                base.dimension().power((int) times),
                base.curve().combine(exponent.curve(), Math::pow),
                base.massUnit()));
    }

    private Optional<Value> fail(DiagnosticCode code, Expression expression, String message) {
        diagnostics.error(code, expression, message);
        return Optional.empty();
    }
}
