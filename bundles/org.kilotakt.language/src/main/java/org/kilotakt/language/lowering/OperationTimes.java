package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Wait;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Job;

/** A job's waits and its deadline in slots. They count from the true end of an operation, which may lie inside one. */
final class OperationTimes {
    private static final double NOISE = 1e-6;

    private final Quantities quantities;
    private final Clock clock;
    private final long step;
    private double leastSeconds;

    OperationTimes(Quantities quantities) {
        this.quantities = quantities;
        clock = quantities.clock();
        step = clock.timeline().step().toSeconds();
    }

    /** Of the operations and waits so far, on the fastest machines. */
    double leastSeconds() {
        return leastSeconds;
    }

    /** The operation with the waits before it. Where its machines leave different parts of a slot, they hold for all. */
    Job.Operation after(Job.@Nullable Operation before, List<Wait> waits, Job.Operation operation) {
        leastSeconds +=
                operation.ways().stream().mapToDouble(this::secondsOf).min().orElse(0);
        if (before == null || waits.isEmpty()) {
            return operation;
        }
        Pause pause = pauseAfter(before, waits);
        return operation.with(Job.Operation::leastWait, pause.least()).with(Job.Operation::mostWait, pause.most());
    }

    /** In slots. */
    record Pause(int least, @Nullable Integer most) {}

    Pause pauseAfter(Job.Operation before, List<Wait> waits) {
        long least = 0;
        long most = Long.MAX_VALUE;
        for (Wait wait : waits) {
            long seconds = quantities.seconds(wait.getDuration()).orElse(0L);
            noteRounding(
                    seconds,
                    wait.isAtLeast() ? RoundingMode.UP : RoundingMode.DOWN,
                    before,
                    Place.of(wait.getDuration()));
            least = wait.isAtLeast() ? Math.max(least, seconds) : least;
            most = wait.isAtLeast() ? most : Math.min(most, seconds);
            if (most < least && clock.isReal()) {
                quantities.error(DiagnosticCode.OUT_OF_RANGE, wait, "the longest wait is shorter than the shortest");
            }
        }
        leastSeconds += least;
        double[] lengths =
                before.ways().stream().mapToDouble(this::secondsOf).distinct().toArray();
        int leastSlots = leastSlots(lengths, least, step);
        if (most == Long.MAX_VALUE) {
            return new Pause(leastSlots, null);
        }
        long shortest = least;
        long longest = most;
        clock.needs()
                .addCondition(
                        List.of(Arrays.toString(lengths), least, most),
                        slot -> slot == 1 || leastSlots(lengths, shortest, slot) <= mostSlots(lengths, longest, slot),
                        Place.of(waits.get(waits.size() - 1)));
        return new Pause(leastSlots, Math.max(leastSlots, mostSlots(lengths, most, step)));
    }

    /** How many slots a job may reach into, if it ends with this operation and by so many seconds. */
    int slotsUntil(long deadline, Job.Operation last, Place place) {
        noteRounding(deadline, RoundingMode.DOWN, last, place);
        double spare = last.ways().stream().mapToDouble(Job.Way::spare).min().orElse(0);
        return (int) Math.floor((double) deadline / step + spare + NOISE);
    }

    private void noteRounding(long seconds, RoundingMode rounding, Job.Operation ended, Place place) {
        long ends =
                ended.ways().stream().mapToDouble(Job.Way::lastShare).distinct().count();
        if (ended.ways().stream().allMatch(way -> way.lastShare() == 1)) {
            clock.slots(seconds, rounding, place);
        } else {
            clock.needs().add(ends > 1 ? GridNeeds.Kind.TIME : GridNeeds.Kind.ROUNDED, seconds, place);
        }
    }

    private double secondsOf(Job.Way way) {
        return step * way.length();
    }

    private static int leastSlots(double[] lengths, long wait, long slot) {
        return (int) Math.min(
                1e9,
                Arrays.stream(lengths)
                        .map(length -> Math.ceil((length + wait) / slot - NOISE) - Math.ceil(length / slot - NOISE))
                        .max()
                        .orElse(0));
    }

    private static int mostSlots(double[] lengths, long wait, long slot) {
        return (int) Math.min(
                1e9,
                Arrays.stream(lengths)
                        .map(length -> Math.floor((length + wait) / slot + NOISE) - Math.ceil(length / slot - NOISE))
                        .min()
                        .orElse(0));
    }
}
