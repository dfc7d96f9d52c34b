package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.kilotakt.language.plan.Horizon;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.Moments;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Timeline;

/** The slots. */
final class HorizonLowering {
    /** A year of five-minute slots, with room to spare. */
    private static final int MOST_SLOTS = 200_000;

    private static final Duration LONGEST = Duration.ofDays(100 * 366);

    private HorizonLowering() {}

    static Optional<Timeline> timeline(Horizon horizon, Duration shift, Quantities quantities) {
        Diagnostics diagnostics = quantities.diagnostics();
        Optional<Long> step = quantities.seconds(horizon.getStep());
        Optional<ZonedDateTime> start = Clock.zone(horizon, PlanPackage.eINSTANCE.getHorizon_Zone(), diagnostics)
                .flatMap(zone -> new Moments(quantities, zone).of(horizon.getStart()))
                .map(time -> Clock.later(time, shift));
        Optional<Long> length = horizon.getLength() != null
                ? quantities.seconds(horizon.getLength())
                : start.flatMap(from -> new Moments(quantities, from.getZone())
                        .of(horizon.getEnd())
                        .map(to ->
                                Duration.between(from, Clock.later(to, shift)).toSeconds()));
        if (start.isEmpty() || step.isEmpty() || length.isEmpty()) {
            if (!diagnostics.hasErrors()) {
                diagnostics.error(
                        Code.NOT_CONSTANT,
                        Place.of(horizon),
                        "the horizon cannot depend on values that change over it");
            }
            return Optional.empty();
        }
        Place extent = Place.of(horizon.getLength() != null ? horizon.getLength() : horizon.getEnd());
        if (length.get() < step.get()) {
            diagnostics.error(Code.OUT_OF_RANGE, extent, "the horizon must be at least one step long");
        } else if (length.get() / step.get() > MOST_SLOTS || length.get() > LONGEST.toSeconds()) {
            diagnostics.error(
                    Code.OUT_OF_RANGE,
                    extent,
                    "a horizon has at most " + MOST_SLOTS + " slots and 100 years",
                    "take a longer step or a shorter horizon");
        } else {
            Timeline oneSlot = new Timeline(start.get(), Duration.ofSeconds(step.get()), 1);
            return Optional.of(new Timeline(
                    start.get(),
                    oneSlot.step(),
                    new Clock(oneSlot, shift, diagnostics).slots(length.get(), RoundingMode.DOWN, extent)));
        }
        return Optional.empty();
    }
}
