package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.InitialState;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.RampClause;
import org.kilotakt.language.plan.ServiceClause;
import org.kilotakt.language.plan.Speeds;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Ramp;
import org.kilotakt.model.Service;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.UpperLimit;
import org.kilotakt.model.Wording;

/** The ramps and service intervals of one machine's states. */
record StateLimits(String machine, Quantities quantities) {
    @Nullable
    Ramp ramp(StateDecl state) {
        return Clauses.one(state.getProperties(), RampClause.class)
                .map(clause -> {
                    double points = Numbers.asWritten(100 * quantities.number(clause.getChange()));
                    long seconds = quantities.seconds(clause.getTime()).orElse(1L);
                    String unit = "% per " + Wording.duration(seconds);
                    return new Ramp(
                            new UpperLimit(
                                    points,
                                    unit,
                                    "the ramp of " + Numbers.significant(points, 7) + " " + unit + " on " + machine,
                                    false,
                                    Place.of(clause).location()),
                            (double) quantities.timeline().step().toSeconds() / seconds);
                })
                .orElse(null);
    }

    @Nullable
    Double initialSpeed(InitialState initial) {
        Double speed = initial.getSpeed() == null
                ? null
                : quantities.tryNumber(initial.getSpeed()).orElse(null);
        List<Property> clauses = initial.getState().getProperties();
        if (speed != null && !Clauses.has(clauses, RampClause.class)) {
            quantities.warning(
                    DiagnosticCode.NO_EFFECT,
                    initial.getSpeed(),
                    initial.getState().getName() + " has no ramp, so its first speed is free",
                    "for example: speed changes at most 10 % per 15 min");
            return null;
        }
        Clauses.one(clauses, Speeds.class)
                .filter(speeds -> speed != null
                        && (Tolerance.exceeds(
                                        quantities.tryNumber(speeds.getFrom()).orElse(0.0), speed)
                                || Tolerance.exceeds(speed, quantities.number(speeds.getTo()))))
                .ifPresent(speeds -> quantities.error(
                        DiagnosticCode.OUT_OF_RANGE,
                        initial.getSpeed(),
                        "the speeds of " + initial.getState().getName() + " run from "
                                + Place.of(speeds.getFrom()).filledText() + " to "
                                + Place.of(speeds.getTo()).filledText()));
        return speed;
    }

    List<Service> services(StateDecl state) {
        return Clauses.all(state.getProperties(), ServiceClause.class).stream()
                .map(clause -> service(state, clause))
                .toList();
    }

    private Service service(StateDecl state, ServiceClause clause) {
        double hours = quantities.number(clause.getTime());
        double used = quantities.numberOrZero(clause.getUsed());
        if (quantities.tryNumber(clause.getTime()).isPresent() && Tolerance.exceeds(used, hours)) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    clause.getUsed(),
                    "'so far' is more than the " + Numbers.significant(hours, 7) + " h that " + machine
                            + " may go without " + state.getName(),
                    "if " + state.getName() + " is overdue, write: so far "
                            + Place.of(clause.getTime()).filledText());
        } else if (quantities.clock().isReal()) {
            long seconds = Math.round(3600 * hours);
            Place place = Place.of(clause.getTime());
            quantities.clock().slots(seconds, RoundingMode.DOWN, place);
            quantities.clock().needs().addCondition(seconds, slot -> slot <= seconds, place);
        }
        return new Service(
                clause.getStates().stream().map(StateDecl::getName).distinct().toList(),
                new UpperLimit(
                        hours,
                        "h",
                        "the " + Numbers.significant(hours, 7) + " h that " + machine + " may go without "
                                + state.getName(),
                        false,
                        Place.of(clause).location()),
                used);
    }
}
