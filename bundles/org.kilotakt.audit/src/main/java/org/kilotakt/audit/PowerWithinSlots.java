package org.kilotakt.audit;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.LongSlots;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;

/** The power that a slot's mean hides, where machines draw it for only a part of the slot. */
final class PowerWithinSlots {
    private final Plan plan;
    private final Map<Gauge, SpanSums> hidden =
            new EnumMap<>(Map.of(Gauge.METER, new SpanSums(), Gauge.RUNNING, new SpanSums()));

    PowerWithinSlots(Plan plan) {
        this.plan = plan;
    }

    /** {@code power} times {@code factor} is drawn for the first {@code share} of each slot. */
    void add(Span slots, Profile power, double factor, double share) {
        if (share < 1) {
            hidden.forEach((gauge, sums) -> sums.add(slots, power, factor * (gauge.seen(share, plan) - share)));
        }
    }

    /** A run for stock. It starts with its running power, however soon it ends. */
    void addRun(Span slots, Profile running, Profile mean, double share) {
        hidden.forEach((gauge, sums) -> {
            if (gauge == Gauge.RUNNING || plan.meterIntervalsPerSlot() > 1) {
                sums.add(slots, running, gauge.seen(share, plan));
                sums.add(slots, mean, -1);
            }
        });
    }

    /** Where a machine divides its slots, nothing says when in one it runs, so the meter sees all of its power. */
    void addDivided(int slot, double running, double mean) {
        hidden.values().forEach(sums -> sums.add(Span.only(slot), running - mean));
    }

    /**
     * The highest purchased power that the gauge sees in each slot.
     *
     * @param net the mean of what the site takes beyond its own output
     * @param base the base loads' part of that
     */
    Profile bought(Gauge gauge, Profile net, Profile base) {
        Profile seen =
                net.plus(requireNonNull(hidden.get(gauge)).profile(plan.slots()).times(plan.unrecovered()));
        LongSlots uneven = plan.longSlots();
        return Profile.from(
                plan.slots(),
                slot -> uneven == null
                        ? Math.max(0, seen.at(slot))
                        : Math.max(
                                uneven.highestLoad().at(slot),
                                seen.at(slot)
                                        - base.at(slot)
                                        + uneven.highestWhileOpen().at(slot)));
    }
}
