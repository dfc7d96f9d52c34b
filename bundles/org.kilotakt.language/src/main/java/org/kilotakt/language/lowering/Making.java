package org.kilotakt.language.lowering;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Holding;
import org.kilotakt.language.plan.IdlePower;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.RateRange;
import org.kilotakt.language.plan.Restart;
import org.kilotakt.language.plan.Rests;
import org.kilotakt.language.plan.UnitEnergy;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.validation.Clauses;
import org.kilotakt.language.values.Dimension;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Range;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.model.routine.Standby;

/** What items and stages say of making something for a steady demand. */
final class Making {
    private final Quantities quantities;
    private final Dimension amount;

    /** @param demand it settles whether amounts are pieces or masses */
    Making(Expression demand, Quantities quantities) {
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
                quantities.numberOrZero(Clauses.valueOf(body, IdlePower.class), Dimension.POWER, Range.NOT_NEGATIVE),
                quantities.numberOrZero(
                        restart.map(Restart::getDuration).orElse(null), Dimension.TIME, Range.NOT_NEGATIVE),
                quantities.numberOrZero(
                        restart.map(Restart::getPower).orElse(null), Dimension.POWER, Range.NOT_NEGATIVE),
                rests);
    }

    /** @param to null for a single value */
    static Interval interval(
            Expression from, @Nullable Expression to, Dimension dimension, Range range, Quantities quantities) {
        Optional<Double> low = quantities.tryNumber(from, dimension, range);
        Optional<Double> high = to == null ? low : quantities.tryNumber(to, dimension, range);
        if (to != null && low.isPresent() && high.isPresent() && high.get() < low.get()) {
            quantities.diagnostics().error(Code.OUT_OF_RANGE, Place.of(to), "this range ends below its start");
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
        return quantities.number(expression, amount.per(Dimension.TIME), Range.POSITIVE);
    }

    Optional<Interval> range(List<Property> body) {
        return Clauses.one(body, RateRange.class)
                .map(range -> interval(
                        range.getFrom(), range.getTo(), amount.per(Dimension.TIME), Range.POSITIVE, quantities));
    }

    double holding(List<Property> body, Range range) {
        return quantities.numberOrZero(Clauses.valueOf(body, Holding.class), Dimension.HOURLY_PRICE.per(amount), range);
    }

    double energy(List<Property> body) {
        return quantities.numberOrZero(
                Clauses.valueOf(body, UnitEnergy.class), Dimension.ENERGY.per(amount), Range.NOT_NEGATIVE);
    }
}
