package org.kilotakt.language.values;

import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.model.MeasureSum;

/**
 * What an expression comes to: {@code curve} plus {@code measures}, in the base units of its dimension.
 *
 * @param measures the part that depends on the schedule
 * @param massUnit the first unit of mass or volume that went into it
 */
public record Value(
        Dimension dimension,
        Curve curve,
        MeasureSum measures,
        @Nullable Unit massUnit) {
    private static final MeasureSum NO_MEASURES = MeasureSum.of(0);

    public static Value of(Dimension dimension, double number) {
        return of(dimension, Curve.constant(number), null);
    }

    public static Value of(Dimension dimension, Curve curve, @Nullable Unit massUnit) {
        return new Value(dimension, curve, NO_MEASURES, massUnit);
    }

    public boolean hasMeasures() {
        return !measures.factors().isEmpty();
    }

    /** The unit that it is shown in, if that is the dimension of this value or of its amount. */
    public Unit unitFor(Dimension wanted, String currency) {
        return massUnit != null && massUnit.dimension().equals(wanted)
                ? massUnit
                : new Unit(wanted.unit(currency), wanted, 1);
    }

    boolean isNumber() {
        return curve.isConstant() && !hasMeasures();
    }

    Value times(double factor) {
        return new Value(dimension, curve.map(value -> value * factor), measures.times(factor), massUnit);
    }

    @Nullable
    Unit massUnitWith(Value other) {
        return massUnit != null ? massUnit : other.massUnit;
    }
}
