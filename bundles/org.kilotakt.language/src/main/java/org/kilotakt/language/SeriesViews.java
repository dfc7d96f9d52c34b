package org.kilotakt.language;

import java.util.Optional;
import org.kilotakt.language.PlanDocument.SeriesView;
import org.kilotakt.language.lowering.Lowering;
import org.kilotakt.language.lowering.VariantSelection;
import org.kilotakt.language.plan.Series;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Unit;
import org.kilotakt.language.values.Units;
import org.kilotakt.language.values.Value;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;

/** Lays one series on the slots of the horizon, in its declared unit. */
final class SeriesViews {
    private SeriesViews() {}

    /** Empty after an error. */
    static Optional<SeriesView> of(String name, VariantSelection selection, Diagnostics diagnostics) {
        Quantities quantities = new Lowering(selection, diagnostics).quantities();
        Series series = selection
                .sources()
                .find(Series.class, name)
                .orElseThrow(() -> new IllegalArgumentException("there is no series named '" + name + "'"));
        return quantities
                .valueOf(series)
                .flatMap(value -> new Units(selection.sources(), diagnostics)
                        .of(series)
                        .map(unit -> new SeriesView(
                                quantities.timeline(),
                                perSlot(value, unit, quantities),
                                unit.symbol(),
                                quantities.readingOf(series),
                                Overrides.shown(diagnostics))));
    }

    /** An amount is summed over each of the plan's steps, so a shorter slot has its share of that. */
    private static Profile perSlot(Value value, Unit unit, Quantities quantities) {
        Timeline timeline = quantities.timeline();
        double share = (double) timeline.step().toSeconds()
                / quantities.clock().slots().step().toSeconds();
        return value.curve().meanPerSlot(timeline).times((unit.dimension().isAmount() ? share : 1) / unit.factor());
    }
}
