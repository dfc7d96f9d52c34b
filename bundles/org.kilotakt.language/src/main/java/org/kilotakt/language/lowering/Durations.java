package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.InitialState;
import org.kilotakt.language.plan.Lasts;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.validation.Clauses;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Timeline;

/** How long a machine stays in a state: as the plan says it, and in slots. */
final class Durations {
    private final Quantities quantities;
    private long leastSeconds;
    private @Nullable Long mostSeconds;
    private Machine.Stay stay = Machine.Stay.ANY;

    private Durations(Quantities quantities) {
        this.quantities = quantities;
    }

    static Durations of(StateDecl state, Quantities quantities) {
        Durations durations = new Durations(quantities);
        for (Lasts lasts : Clauses.all(state.getProperties(), Lasts.class)) {
            quantities
                    .seconds(lasts.getValue())
                    .filter(seconds -> quantities.clock().isReal())
                    .ifPresent(seconds -> durations.add(lasts, seconds));
        }
        return durations;
    }

    /** The part of its whole slots that a fixed duration fills. Power is multiplied by it, so that energy is kept. */
    static double filled(long seconds, Timeline timeline) {
        long step = timeline.step().toSeconds();
        return seconds == 0 ? 1 : seconds / (Math.ceil((double) seconds / step) * step);
    }

    /** Rounded up, for where that loses nothing and so needs no warning. */
    static int slots(long seconds, Timeline timeline) {
        return (int) Math.min(1e9, Math.ceil((double) seconds / timeline.step().toSeconds()));
    }

    Machine.Stay stay() {
        return stay;
    }

    double energyShare() {
        return stay.exact() ? filled(leastSeconds, quantities.timeline()) : 1;
    }

    /** What is left of the stay that began before the horizon. Unless the plan says more, it was just long enough. */
    Machine.Initial remainder(InitialState initial) {
        Expression given = initial.getHeld();
        long held =
                given == null ? leastSeconds : quantities.secondsOrNone(given).orElse(leastSeconds);
        Place place = Place.of(given == null ? initial : given);
        if (mostSeconds != null && held > mostSeconds) {
            quantities
                    .diagnostics()
                    .error(Code.OUT_OF_RANGE, place, "'" + initial.getState().getName() + "' does not last this long");
        }
        double step = quantities.timeline().step().toSeconds();
        int least =
                given == null ? 0 : quantities.clock().slots(Math.max(0, leastSeconds - held), RoundingMode.UP, place);
        Integer most = mostSeconds == null ? null : Math.max(least, (int) Math.floor((mostSeconds - held) / step));
        return new Machine.Initial(initial.getState().getName(), least, most);
    }

    private void add(Lasts lasts, long seconds) {
        Place place = Place.of(lasts.getValue());
        int slots = quantities.clock().slots(seconds, lasts.isAtMost() ? RoundingMode.DOWN : RoundingMode.UP, place);
        if (!lasts.isAtMost()) {
            leastSeconds = seconds;
            stay = new Machine.Stay(slots, stay.mostSlots(), false);
        }
        if (!lasts.isAtLeast()) {
            mostSeconds = seconds;
            stay = new Machine.Stay(stay.leastSlots(), slots, !lasts.isAtMost());
        }
        Integer most = stay.mostSlots();
        if (most != null && most < stay.leastSlots()) {
            quantities
                    .diagnostics()
                    .error(
                            Code.OUT_OF_RANGE,
                            place,
                            most == 0
                                    ? "the longest stay is shorter than one slot"
                                    : "in whole slots, the longest stay is shorter than the shortest");
        }
    }
}
