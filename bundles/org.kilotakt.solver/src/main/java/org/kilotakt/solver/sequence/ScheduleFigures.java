package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.Plan;

/**
 * The figures of a schedule, and its load on resources and site. What has a price by the slot is booked at once; the loads
 * wait for {@link #occupy}, since most moves are refused without them.
 */
final class ScheduleFigures {
    final double[] figures = new double[FigureIndex.COUNT];
    final SharedLoad[] loads;
    final @Nullable SiteLoad site;

    private final double[] kept = new double[FigureIndex.COUNT];
    private final Plan plan;
    private final int slots;
    private SlotUsage[] usages = new SlotUsage[64];
    private int[] ranges = new int[3 * usages.length];
    /** For each entry, the share of its power in the slot's mean, on the meter and under the limits. */
    private double[] shares = new double[3 * usages.length];

    private int count;
    private boolean occupied;

    /** @param siteOf gives null where nothing depends on the site's load in each slot */
    ScheduleFigures(Instance instance, Function<double[], @Nullable SiteLoad> siteOf) {
        plan = instance.plan;
        slots = instance.slots;
        site = siteOf.apply(figures);
        loads = instance.resources.stream()
                .map(resource -> resource instanceof UsageTable.Entries entries
                        ? new PeriodSums(
                                entries.quota().periods(),
                                entries.quota().most(),
                                slots,
                                figures,
                                FigureIndex.MACHINE_FAULTS)
                        : resource instanceof UsageTable.Stock stock
                                ? new StockLoad(stock, figures)
                                : new ResourceLoad(instance.plan, (UsageTable.Pool) resource, figures))
                .toArray(SharedLoad[]::new);
    }

    void clear() {
        Arrays.fill(figures, 0);
        for (SharedLoad load : loads) {
            load.clear();
        }
        if (site != null) {
            site.clear();
        }
        keep();
    }

    /** @param sign 1, or −1 to take it back */
    void book(SlotUsage usage, int from, int until, int sign) {
        book(usage, from, until, sign, sign, sign, sign);
    }

    /**
     * Corrects a usage that is booked, but lasts for only this share of its time in each slot.
     *
     * @param filled the part of a slot that the usage itself stands for
     */
    void shorten(SlotUsage usage, int from, int until, int sign, double share, double filled) {
        book(
                usage,
                from,
                until,
                0,
                sign * (share - 1),
                sign * (Gauge.METER.seen(share * filled, plan) / filled - 1),
                sign * (1 / filled - 1));
    }

    /** @param worked the part of the slot before the wait */
    void waitIn(SlotUsage usage, int slot, int sign, double worked) {
        book(usage, slot, slot + 1, 0, sign * (1 - worked), sign * (1 - Gauge.METER.seen(worked, plan)), 0);
    }

    /** * Nothing after the horizon is booked.
     *
     * @param times for the resources
     * @param share of the power, the fuel and the time's cost
     */
    private void book(SlotUsage usage, int from, int until, int times, double share, double metered, double running) {
        int to = Math.min(until, slots);
        if (from >= to) {
            return;
        }
        usage.addDraws(from, to, share, figures);
        figures[FigureIndex.SETUP_COST] += share * usage.timeCost(from, to);
        if (times != 0 && usage.resources.length > 0 || site != null && usage.power != 0) {
            if (count == usages.length) {
                usages = Arrays.copyOf(usages, 2 * count);
                ranges = Arrays.copyOf(ranges, 6 * count);
                shares = Arrays.copyOf(shares, 6 * count);
            }
            usages[count] = usage;
            shares[3 * count] = share;
            shares[3 * count + 1] = metered;
            shares[3 * count + 2] = running;
            ranges[3 * count] = from;
            ranges[3 * count + 1] = to;
            ranges[3 * count++ + 2] = times;
        }
    }

    /**
     * The first slot from which the stocks that the way takes from stay above their floors.
     *
     * @param more whether it has yet to take its own amounts
     */
    int materialsFrom(Way way, boolean more) {
        SlotUsage takes = way.extras().takes();
        int slot = 0;
        for (int index = 0; takes != null && index < takes.resources.length; index++) {
            slot = Math.max(
                    slot, ((StockLoad) loads[takes.resources[index]]).availableFrom(more ? takes.amounts[index] : 0));
        }
        return slot;
    }

    boolean isPending() {
        return count > 0;
    }

    /** Returns the number of slots that it has touched. */
    int occupy() {
        occupied = true;
        return apply(1);
    }

    void keep() {
        System.arraycopy(figures, 0, kept, 0, FigureIndex.COUNT);
        count = 0;
        occupied = false;
    }

    void undo() {
        if (occupied) {
            apply(-1);
        }
        System.arraycopy(kept, 0, figures, 0, FigureIndex.COUNT);
        count = 0;
        occupied = false;
    }

    private int apply(int sign) {
        int touched = 0;
        for (int entry = 0; entry < count; entry++) {
            SlotUsage usage = usages[entry];
            int from = ranges[3 * entry];
            int to = ranges[3 * entry + 1];
            int times = sign * ranges[3 * entry + 2];
            for (int index = 0; times != 0 && index < usage.resources.length; index++) {
                loads[usage.resources[index]].add(from, to, times * usage.amounts[index]);
            }
            if (site != null && usage.power != 0) {
                site.add(
                        usage,
                        from,
                        to,
                        sign * shares[3 * entry],
                        sign * shares[3 * entry + 1],
                        sign * shares[3 * entry + 2]);
            }
            touched += to - from;
        }
        return touched;
    }
}
