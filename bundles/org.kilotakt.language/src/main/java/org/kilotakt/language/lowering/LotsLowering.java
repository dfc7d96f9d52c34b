package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Batches;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.GapsFitRestarts;
import org.kilotakt.language.plan.LotsDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.StationDecl;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.model.routine.Lots;

/** Lots through two stages. */
final class LotsLowering {
    private final LotsDecl declared;
    private final List<Property> body;
    private final Quantities quantities;
    private final Expression demand;
    private final SteadyProduction making;

    LotsLowering(LotsDecl declared, Quantities quantities) {
        this.declared = declared;
        this.quantities = quantities;
        body = declared.getProperties();
        demand = requireNonNull(Clauses.valueOf(body, Clause.STEADY_DEMAND));
        making = new SteadyProduction(demand, quantities);
    }

    Lots lots() {
        List<StationDecl> stages = Clauses.all(body, StationDecl.class);
        Lots lots = new Lots(
                declared.getName(),
                making.unit(),
                making.rate(demand),
                quantities.numberOrZero(Clauses.valueOf(body, Clause.SETUP_COSTS)),
                quantities.numberOrZero(Clauses.valueOf(body, Clause.SHIPMENT_COSTS)),
                station(stages.get(0), Range.NOT_NEGATIVE),
                station(stages.get(1), Range.POSITIVE),
                Clauses.one(body, Batches.class)
                        .map(only ->
                                List.of(only.isInterrupted() ? Lots.Batching.INTERRUPTED : Lots.Batching.CONTINUOUS))
                        .orElse(List.of(Lots.Batching.values())),
                Clauses.has(body, GapsFitRestarts.class),
                Place.nameOf(declared).location());
        Diagnostics diagnostics = quantities.diagnostics();
        double slowest = lots.second().rates().low();
        if (diagnostics.hasErrors()) {
            return lots;
        } else if (slowest <= lots.demand() * (1 + 1e-6)) {
            diagnostics.error(
                    DiagnosticCode.IMPOSSIBLE_DEMAND,
                    demand,
                    "the demand must be below every rate of " + lots.second().name() + ", and its lowest is "
                            + making.describe(slowest));
        } else if (lots.first().rates().high() < slowest) {
            diagnostics.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    Place.nameOf(stages.get(0)),
                    lots.first().name() + " must be able to keep up with "
                            + lots.second().name() + ", whose lowest rate is " + making.describe(slowest));
        }
        return lots;
    }

    private Lots.Station station(StationDecl stage, Range holding) {
        List<Property> own = stage.getProperties();
        return new Lots.Station(
                stage.getName(),
                making.range(own)
                        .orElseGet(() -> Interval.of(making.rate(requireNonNull(Clauses.valueOf(own, Clause.RATE))))),
                making.energy(own),
                making.holding(own, holding),
                SteadyProduction.standby(own, quantities),
                Place.nameOf(stage).location());
    }
}
