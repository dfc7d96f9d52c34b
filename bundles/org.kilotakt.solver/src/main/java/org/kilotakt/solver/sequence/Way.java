package org.kilotakt.solver.sequence;

/**
 * One way to run an operation.
 *
 * @param setup what the machine must be set up for; {@link SetupMatrix#ANY} if it leaves the set-up as it is
 * @param slots of work, without pauses
 * @param lastShare the part of its last slot that it takes
 * @param pauses whether it stops where its calendar is closed; otherwise it must fit between two closures
 */
public record Way(
        Workstation machine,
        int state,
        int setup,
        int slots,
        double lastShare,
        SlotUsage usage,
        SlotCalendar calendar,
        boolean pauses) {

    int earliestStart(int slot) {
        return pauses ? calendar.nextOpen(slot) : calendar.earliestStart(slot, slots);
    }

    int endFrom(int start) {
        return pauses ? calendar.slotOfRank(calendar.rank(start) + slots - 1) + 1 : start + slots;
    }

    /** The last start from which it ends by {@code limit}; negative if there is none. */
    int latestStart(int limit) {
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
        return usage.leastPower * (slots - 1 + lastShare);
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
        return value;
    }
}
