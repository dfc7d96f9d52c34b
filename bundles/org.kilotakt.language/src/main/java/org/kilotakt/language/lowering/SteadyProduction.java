package org.kilotakt.language.lowering;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.RateRange;
import org.kilotakt.language.plan.Restart;
import org.kilotakt.language.plan.Rests;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.model.routine.Standby;

/** What items and stages say of making something for a steady demand. */
final class SteadyProduction {
    private final Quantities quantities;
    private final Dimension amount;

    /** @param demand it settles whether amounts are pieces or masses */
    SteadyProduction(Expression demand, Quantities quantities) {
        this.quantities = quantities;
        amount = quantities
                .constant(
                        demand, Range.POSITIVE, Dimension.COUNT.per(Dimension.TIME), Dimension.MASS.per(Dimension.TIME))
                .map(value -> value.dimension().times(Dimension.TIME))
                .orElse(Dimension.COUNT);
    }

    static Standby standby(List<Property> body, Quantities quantities) {
        Optional<Restart> restart = Clauses.one(body, Restart.class);
        List<Standby.Rest> rests = Clauses.one(body, Rests.class)
                .map(only -> List.of(only.isOff() ? Standby.Rest.OFF : Standby.Rest.IDLE))
                .orElse(restart.isPresent() ? List.of(Standby.Rest.values()) : List.of(Standby.Rest.IDLE));
        return new Standby(
                quantities.numberOrZero(Clauses.valueOf(body, Clause.IDLE_POWER)),
                quantities.numberOrZero(restart.map(Restart::getDuration).orElse(null)),
                quantities.numberOrZero(restart.map(Restart::getPower).orElse(null)),
                rests);
    }

    /** @param to null for a single value */
    static Interval interval(Expression from, @Nullable Expression to, Dimension dimension, Quantities quantities) {
        Range range = Clause.operandOf(from).range();
        Optional<Double> low = quantities.tryNumber(from, dimension, range);
        Optional<Double> high = to == null ? low : quantities.tryNumber(to, dimension, range);
        if (to != null && low.isPresent() && high.isPresent() && high.get() < low.get()) {
            quantities.error(DiagnosticCode.OUT_OF_RANGE, to, "this range ends below its start");
        }
        return new Interval(low.orElse(1.0), high.orElse(1.0));
    }

    String unit() {
        return amount.unit("");
    }

    String describe(double rate) {
        return Numbers.significant(rate, 6) + " " + unit() + "/h";
    }

    double rate(Expression expression) {
        return quantities.number(
                expression,
                amount.per(Dimension.TIME),
                Clause.operandOf(expression).range());
    }

    Optional<Interval> range(List<Property> body) {
        return Clauses.one(body, RateRange.class)
                .map(range -> interval(range.getFrom(), range.getTo(), amount.per(Dimension.TIME), quantities));
    }

    double holding(List<Property> body, Range range) {
        return quantities.numberOrZero(
                Clauses.valueOf(body, Clause.HOLDING), Dimension.HOURLY_PRICE.per(amount), range);
    }

    double energy(List<Property> body) {
        return quantities.numberOrZero(
                Clauses.valueOf(body, Clause.UNIT_ENERGY), Dimension.ENERGY.per(amount), Range.NOT_NEGATIVE);
    }
}
