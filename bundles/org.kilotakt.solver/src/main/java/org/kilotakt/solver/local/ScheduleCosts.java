package org.kilotakt.solver.local;

import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;

/** Where the loads of machines, operations and generators are entered, and the measures follow. */
final class ScheduleCosts {
    final UndoTrail trail = new UndoTrail();
    final AdaptivePenalties penalties;
    final MeasureTotals measureTotals;
    final Staffing staffing;
    final Peaks peaks;
    final PowerBalance powerBalance;
    final MovedWork movedWork;
    private final Plan plan;
    private final double hours;
    private final StockLevels[] stores;
    private final DirtySet moved;
    private final int[] producers;

    ScheduleCosts(Plan plan, TypicalChanges scales) {
        this.plan = plan;
        hours = plan.slotHours();
        penalties = new AdaptivePenalties(plan, trail);
        measureTotals = new MeasureTotals(plan, trail, penalties, scales);
        movedWork = new MovedWork(plan, measureTotals);
        staffing = new Staffing(plan, trail, penalties, measureTotals);
        peaks = new Peaks(plan, trail, scales);
        powerBalance = new PowerBalance(plan, this, peaks, scales);
        Set<String> usedUp = plan.usedUp();
        stores = new StockLevels[plan.products().size()];
        moved = new DirtySet(stores.length);
        for (int index = 0; index < stores.length; index++) {
            Product product = plan.products().get(index);
            stores[index] = new StockLevels(plan, product, usedUp.contains(product.name()), scales.lot(index), this);
            moved.mark(index);
        }
        producers = trail.choices(plan.slots(), 0);
    }

    /** @param share of the slot; negative takes the load out again. Needs are taken for all of the slot. */
    void enter(SlotLoad load, int slot, double share) {
        double mean = share * load.power().at(slot);
        powerBalance.draw(slot, mean);
        SlotLoad.Bursts bursts = load.bursts();
        if (bursts != null) {
            powerBalance.burst(
                    slot,
                    share * bursts.metered().at(slot) - mean,
                    share * bursts.running().at(slot) - mean);
        } else if (share != 1 && share != -1) {
            double running = Math.signum(share) * load.power().at(slot);
            powerBalance.burst(slot, running * Gauge.METER.seen(Math.abs(share), plan) - mean, running - mean);
        }
        enterEntries(load, slot, share);
    }

    private void enterEntries(SlotLoad load, int slot, double share) {
        for (SlotLoad.Entry entry : load.entries()) {
            double amount = entry.amount().at(slot);
            if (entry.kind() == SlotLoad.Kind.MEASURE) {
                measureTotals.book(entry.index(), slot, share * amount);
            } else if (entry.kind() == SlotLoad.Kind.NEED) {
                staffing.take(entry.index(), slot, share > 0 ? amount : -amount);
            } else {
                stores[entry.index()].move(entry.kind(), slot, share * amount);
                moved.mark(entry.index());
            }
        }
    }

    /** @param worked the part of the slot before the wait */
    void enterWait(SlotLoad load, int slot, double worked, int sign) {
        double power = sign * load.power().at(slot);
        powerBalance.draw(slot, power * (1 - worked));
        powerBalance.burst(slot, power * (worked - Gauge.METER.seen(worked, plan)), power * (worked - 1));
        enterEntries(load, slot, sign * (1 - worked));
    }

    void countProducers(int slot, int more) {
        trail.set(producers, slot, producers[slot] + more);
    }

    double stockBreach(int product) {
        return stores[product].breach();
    }

    /**
     * @param softly whether to count the last slot for less the fewer machines work in it
     * @param spare the part of a slot that is left when all its work has ended
     */
    double makespan(boolean softly, IntToDoubleFunction spare) {
        int end = producers.length;
        while (end > 0 && producers[end - 1] == 0) {
            end--;
        }
        return end == 0
                ? 0
                : hours * (end - spare.applyAsDouble(end - 1) + (softly ? 1 - 1.0 / producers[end - 1] : 0));
    }

    void settle() {
        powerBalance.settle();
        peaks.settle(false);
        staffing.settle();
        for (int product = moved.take(); product >= 0; product = moved.take()) {
            stores[product].settle();
        }
    }

    void undo() {
        trail.undo();
        powerBalance.forget();
        staffing.forget();
        moved.clear();
    }
}
