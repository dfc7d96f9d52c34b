package org.kilotakt.language.lowering;

import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.kilotakt.language.plan.Horizon;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.PointsInTime;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Slots;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Wording;

/** The longest slots that fill the horizon, and that divide both the plan's step and the scenario's grid. */
final class HorizonLowering {
    private static final Duration LONGEST = Duration.ofDays(100 * 366);
    private static final long USUAL_STEP = 3600;

    private HorizonLowering() {}

    static Optional<Slots> slots(Horizon horizon, VariantSelection selection, Quantities quantities) {
        Diagnostics diagnostics = quantities.diagnostics();
        Duration shift = selection.shift();
        boolean isWritten = horizon.getStep() != null;
        Optional<Long> step = isWritten ? quantities.seconds(horizon.getStep()) : Optional.of(USUAL_STEP);
        Optional<ZonedDateTime> start = Clock.zone(horizon, PlanPackage.eINSTANCE.getHorizon_Zone(), diagnostics)
                .flatMap(zone -> new PointsInTime(quantities, zone).of(horizon.getStart()))
                .map(time -> Clock.later(time, shift));
        Optional<Long> length = horizon.getLength() != null
                ? quantities.seconds(horizon.getLength())
                : start.flatMap(from -> new PointsInTime(quantities, from.getZone())
                        .endOf(horizon.getEnd())
                        .map(to ->
                                Duration.between(from, Clock.later(to, shift)).toSeconds()));
        if (start.isEmpty() || step.isEmpty() || length.isEmpty()) {
            if (!diagnostics.hasErrors()) {
                diagnostics.error(
                        DiagnosticCode.NOT_CONSTANT,
                        horizon,
                        "the horizon cannot depend on values that change over it");
            }
            return Optional.empty();
        }
        Duration grid = selection.grid();
        long slot = Numbers.gcd(Numbers.gcd(step.get(), length.get()), grid == null ? 0 : grid.toSeconds());
        if (length.get() < (isWritten ? step.get() : 1)) {
            diagnostics.error(
                    DiagnosticCode.OUT_OF_RANGE, extentOf(horizon), "the horizon must be at least one step long");
        } else if (length.get() / slot > Timeline.MOST_SLOTS || length.get() > LONGEST.toSeconds()) {
            diagnostics.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    extentOf(horizon),
                    "a horizon has at most " + Timeline.MOST_SLOTS + " slots and 100 years",
                    slot == step.get()
                            ? "take a longer step or a shorter horizon"
                            : "it needs slots of " + Wording.duration(slot)
                                    + "; take a shorter horizon, or rounder times");
        } else {
            return Optional.of(new Slots(
                    new Timeline(start.get(), Duration.ofSeconds(slot), (int) (length.get() / slot)),
                    Duration.ofSeconds(step.get()),
                    isWritten));
        }
        return Optional.empty();
    }

    static Place extentOf(Horizon horizon) {
        return Place.of(horizon.getLength() != null ? horizon.getLength() : horizon.getEnd());
    }
}
