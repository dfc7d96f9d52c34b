package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.List;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Resource;
import org.kilotakt.model.Span;

/** The people or equipment that are taken in each slot. People are paid for the most that a shift needs. */
final class ResourceLoad implements SharedLoad {
    private final double[] figures;
    /** Negative where more are taken than there are. */
    private final double[] spare;

    private final double[] capacity;
    private final int[] shiftOf;
    private final int[] shiftStarts;
    /** Of one person for each shift; empty for equipment. */
    private final double[] wages;

    private final int[] staffed;
    private final double[] paid;
    private final double[] idleShares;
    private final boolean inShares;
    private double cost;
    private double unused;

    ResourceLoad(Plan plan, UsageTable.Pool pool, double[] figures) {
        this.figures = figures;
        inShares = pool.inShares();
        // A crew has no limit, but the number of people must follow from what is spare.
        capacity = Arrays.stream(pool.capacity())
                .map(count -> Math.min(count, Integer.MAX_VALUE))
                .toArray();
        spare = capacity.clone();
        Profile wage = pool.wage();
        List<Span> shifts = wage == null ? List.of() : plan.shifts();
        shiftOf = new int[shifts.isEmpty() ? 0 : plan.slots()];
        shiftStarts = new int[shifts.size() + 1];
        wages = new double[shifts.size()];
        paid = new double[shifts.size()];
        idleShares = new double[shifts.size()];
        staffed = shifts.stream()
                .mapToInt(shift ->
                        (int) Math.max(1, shift.slots().filter(plan::isStaffed).count()))
                .toArray();
        for (int shift = 0; wage != null && shift < shifts.size(); shift++) {
            Span span = shifts.get(shift);
            Arrays.fill(shiftOf, span.from(), span.to(), shift);
            shiftStarts[shift + 1] = span.to();
            wages[shift] =
                    span.slots().filter(plan::isStaffed).mapToDouble(wage::at).sum() * plan.slotHours();
        }
    }

    boolean isPaid() {
        return wages.length > 0;
    }

    @Override
    public void clear() {
        System.arraycopy(capacity, 0, spare, 0, spare.length);
        Arrays.fill(paid, 0);
        Arrays.fill(idleShares, 0);
        cost = 0;
        unused = 0;
    }

    @Override
    public void add(int from, int to, double amount) {
        double excess = 0;
        for (int slot = from; slot < to; slot++) {
            double before = spare[slot];
            double after = before - amount;
            spare[slot] = after;
            excess += (before < 0 ? before : 0) - (after < 0 ? after : 0);
        }
        figures[FigureIndex.RESOURCE_EXCESS] += excess;
        if (wages.length > 0) {
            for (int shift = shiftOf[from]; shift <= shiftOf[to - 1]; shift++) {
                pay(shift);
            }
        }
    }

    /** The last of these slots in which so many more are not to be had, or −1. */
    int lastShortage(int from, int to, double amount) {
        int slot = to - 1;
        while (slot >= from && spare[slot] >= amount - FigureIndex.NOISE) {
            slot--;
        }
        return slot < from ? -1 : slot;
    }

    /**
     * The wages, less this share of what would be saved if the last person of each shift were paid only for the slots in
     * which they are needed. That shows a search which shifts it could thin out.
     */
    double wages(double relief) {
        return cost - relief * unused;
    }

    private void pay(int shift) {
        double most = 0;
        int needed = 0;
        for (int slot = shiftStarts[shift]; slot < shiftStarts[shift + 1]; slot++) {
            double taken = inShares ? Resource.whole(capacity[slot] - spare[slot]) : capacity[slot] - spare[slot];
            needed = taken > most ? 1 : taken == most ? needed + 1 : needed;
            most = taken > most ? taken : most;
        }
        double idle = Math.min(1, most) * (1 - (double) needed / staffed[shift]);
        cost += (most - paid[shift]) * wages[shift];
        unused += (idle - idleShares[shift]) * wages[shift];
        paid[shift] = most;
        idleShares[shift] = idle;
    }
}
