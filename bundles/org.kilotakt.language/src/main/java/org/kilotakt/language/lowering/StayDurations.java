package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.InitialState;
import org.kilotakt.language.plan.Lasts;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Wording;

/** How long a machine stays in a state: as the plan says it, and in slots. */
final class StayDurations {
    private final Quantities quantities;
    private long leastSeconds;
    private @Nullable Long mostSeconds;
    private Machine.Stay stay = Machine.Stay.ANY;

    private StayDurations(Quantities quantities) {
        this.quantities = quantities;
    }

    static StayDurations of(StateDecl state, Quantities quantities) {
        StayDurations durations = new StayDurations(quantities);
        for (Lasts lasts : Clauses.all(state.getProperties(), Lasts.class)) {
            quantities
                    .seconds(lasts.getValue())
                    .filter(seconds -> quantities.clock().isReal())
                    .ifPresent(seconds -> durations.add(lasts, seconds));
        }
        return durations;
    }

    /** The part of its whole slots that a fixed duration fills. What it draws and costs by the hour is multiplied by it. */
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

    /** What is left of the stay that began before the horizon. Unless the plan says more, it was just long enough. */
    Machine.Initial remainder(InitialState initial) {
        Expression given = initial.getHeld();
        long held = given == null ? leastSeconds : quantities.seconds(given).orElse(leastSeconds);
        Place place = Place.of(given == null ? initial : given);
        if (mostSeconds != null && held > mostSeconds) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    place,
                    "'" + initial.getState().getName() + "' lasts at most " + Wording.duration(mostSeconds),
                    "give a shorter time, or begin in the state that follows it");
        }
        long rest = given == null ? 0 : Math.max(0, leastSeconds - held);
        int least = quantities
                .clock()
                .slots(rest, RoundingMode.UP, stay.exact() ? GridNeeds.Kind.TIME : GridNeeds.Kind.ROUNDED, place);
        Long longest = mostSeconds == null ? null : Math.max(0, mostSeconds - held);
        if (longest != null && !stay.exact()) {
            needSlotsBetween(rest, longest, place);
        }
        Integer most = longest == null
                ? null
                : Math.max(least, (int) (longest / quantities.timeline().step().toSeconds()));
        return new Machine.Initial(initial.getState().getName(), least, most);
    }

    private void add(Lasts lasts, long seconds) {
        Place place = Place.of(lasts.getValue());
        boolean exact = !lasts.isAtMost() && !lasts.isAtLeast();
        int slots = exact
                ? quantities.clock().slotsTaken(seconds, place)
                : quantities.clock().slots(seconds, lasts.isAtMost() ? RoundingMode.DOWN : RoundingMode.UP, place);
        if (!lasts.isAtMost()) {
            leastSeconds = seconds;
            stay = new Machine.Stay(slots, stay.mostSlots(), false, 1);
        }
        if (!lasts.isAtLeast()) {
            mostSeconds = seconds;
            stay = new Machine.Stay(
                    stay.leastSlots(), slots, exact, exact ? filled(seconds, quantities.timeline()) : 1);
        }
        Long most = mostSeconds;
        if (most != null && most < leastSeconds) {
            quantities.error(DiagnosticCode.OUT_OF_RANGE, place, "the longest stay is shorter than the shortest");
        } else if (most != null && !exact) {
            needSlotsBetween(Math.max(1, leastSeconds), most, place);
        }
    }

    /** Some whole number of slots must lie between the two. */
    private void needSlotsBetween(long least, long most, Place place) {
        quantities.clock().needs().addCondition(List.of(least, most), slot -> most / slot * slot >= least, place);
    }
}
