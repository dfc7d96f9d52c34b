package org.kilotakt.solver.sequence;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One way to run an operation.
 *
 * @param setup what the machine must be set up for; {@link SetupMatrix#ANY} if it leaves the set-up as it is
 * @param slots of work, without pauses
 * @param lastShare the part of its last slot that it takes
 * @param pauses whether it stops where its calendar is closed; otherwise it must fit between two closures
 * @param starts the slots in which it may start; null for all
 */
record Way(
        Workstation machine,
        int state,
        int setup,
        int slots,
        double lastShare,
        SlotUsage usage,
        SlotCalendar calendar,
        boolean pauses,
        @Nullable SlotCalendar starts,
        Extras extras) {
    /**
     * What few ways have.
     *
     * @param speed null for the fastest
     * @param ownSlots in a load, it may last longer
     * @param size its share of a load
     * @param takes from stocks, at its start
     * @param gives to stocks, at its end
     */
    record Extras(
            @Nullable Double speed,
            int ownSlots,
            double size,
            Surge[] surges,
            @Nullable SlotUsage takes,
            @Nullable SlotUsage gives) {}

    /** In these slots of its work, counted from 0, it draws so much more or less. */
    record Surge(int from, int to, SlotUsage usage) {}

    int earliestStart(int slot) {
        int start = firstOpen(slot);
        while (starts != null && starts.nextOpen(start) != start) {
            start = firstOpen(starts.nextOpen(start));
        }
        return start;
    }

    private int firstOpen(int slot) {
        return pauses ? calendar.nextOpen(slot) : calendar.earliestStart(slot, slots);
    }

    /** As part of a load that takes so long. */
    Way lasting(int length) {
        return length == slots
                ? this
                : new Way(machine, state, setup, length, lastShare, usage, calendar, pauses, starts, extras);
    }

    /** The slot that it runs in after so many others. */
    int slotAfter(int start, int worked) {
        return pauses ? calendar.slotOfRank(calendar.rank(start) + worked) : start + worked;
    }

    int endFrom(int start) {
        return pauses ? calendar.slotOfRank(calendar.rank(start) + slots - 1) + 1 : start + slots;
    }

    /** The last start from which it ends by {@code limit}; negative if there is none. */
    int latestStart(int limit) {
        int start = lastOpen(limit);
        while (starts != null && start >= 0 && starts.nextOpen(start) != start) {
            int attended = starts.lastOpen(start);
            start = attended < 0
                    ? attended
                    : pauses ? calendar.lastOpen(attended) : calendar.latestStart(attended + slots, slots);
        }
        return start;
    }

    private int lastOpen(int limit) {
        if (!pauses) {
            return calendar.latestStart(limit, slots);
        }
        int rank = limit < 0 ? -1 : calendar.rank(limit) - slots;
        return rank < 0 ? SlotCalendar.TOO_EARLY : calendar.slotOfRank(rank);
    }

    /** When its work stops, in slots, if it takes those before {@code end}. */
    double trueEnd(int end) {
        return end - (1 - lastShare);
    }

    /** In kW times slots. */
    double leastEnergy() {
        return Math.max(
                0,
                usage.leastPower * (slots - 1 + lastShare)
                        + Arrays.stream(extras.surges)
                                .mapToDouble(surge -> surge.usage.leastPower * (surge.to - surge.from))
                                .sum());
    }

    /** Where the work that goes on in this slot is next interrupted, or else {@code end}. */
    int runEnd(int slot, int end) {
        return pauses ? Math.min(end, calendar.runEnd(slot)) : end;
    }

    /** The first slot from this one on in which it can go on. */
    int resume(int slot) {
        return pauses ? calendar.nextOpen(slot) : slot;
    }

    /** The weighted sum of what it draws and costs if it starts here. It must end inside the horizon. */
    double valueFrom(int start, double[] weights) {
        int end = endFrom(start);
        double value = (lastShare - 1)
                * (usage.drawValue(end - 1, end, weights)
                        + weights[FigureIndex.SETUP_COST] * usage.timeCost(end - 1, end));
        for (int from = start; from < end; from = resume(runEnd(from, end))) {
            int to = runEnd(from, end);
            value += usage.drawValue(from, to, weights) + weights[FigureIndex.SETUP_COST] * usage.timeCost(from, to);
        }
        for (Surge surge : extras.surges) {
            for (int worked = surge.from; worked < surge.to; worked++) {
                value += surge.usage.drawValue(slotAfter(start, worked), slotAfter(start, worked) + 1, weights);
            }
        }
        return value;
    }
}
