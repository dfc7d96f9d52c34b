package org.kilotakt.solver.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;

/** How many of each need are taken in each slot, what exceeds them, and the wages. */
final class Staffing {
    private static final double NOISE = 1e-9;

    private final UndoTrail trail;
    private final AdaptivePenalties penalties;
    private final MeasureTotals measureTotals;
    private final List<Span> shifts;
    private final int[] shiftOf;
    private final Need[] needs;
    private final DirtySet touched;

    /** @param wages of one person in each shift; empty where nobody is paid */
    private record Need(int rule, Profile capacity, double[] taken, double[] wages, double[] paid) {
        double excess(int slot, double more) {
            double excess = taken[slot] + more - capacity.at(slot);
            return excess > NOISE ? excess : 0;
        }
    }

    Staffing(Plan plan, UndoTrail trail, AdaptivePenalties penalties, MeasureTotals measureTotals) {
        this.trail = trail;
        this.penalties = penalties;
        this.measureTotals = measureTotals;
        shifts = plan.shifts();
        shiftOf = new int[plan.slots()];
        IntStream.range(0, shifts.size())
                .forEach(shift -> Arrays.fill(
                        shiftOf, shifts.get(shift).from(), shifts.get(shift).to(), shift));
        List<Need> all = new ArrayList<>();
        plan.resources().forEach(resource -> all.add(need(plan, resource.capacity(), resource.wage())));
        all.add(need(plan, Profile.constant(plan.slots(), Double.MAX_VALUE), plan.wage()));
        touched = new DirtySet(all.size() * shifts.size());
        plan.products()
                .forEach(product -> all.add(need(
                        plan,
                        Profile.constant(plan.slots(), Objects.requireNonNullElse(product.tools(), Integer.MAX_VALUE)),
                        null)));
        needs = all.toArray(Need[]::new);
    }

    void take(int index, int slot, double count) {
        Need need = needs[index];
        penalties.change(need.rule, need.excess(slot, 0), need.excess(slot, count));
        trail.add(need.taken, slot, count);
        if (need.wages.length > 0) {
            touched.mark(index * shifts.size() + shiftOf[slot]);
        }
    }

    /** The penalty that the load would add. */
    double addedPenalty(SlotLoad load, int slot) {
        double addedPenalty = 0;
        for (SlotLoad.Entry entry : load.entries()) {
            if (entry.kind() == SlotLoad.Kind.NEED) {
                Need need = needs[entry.index()];
                addedPenalty += penalties.price(need.rule)
                        * (need.excess(slot, entry.amount().at(slot)) - need.excess(slot, 0));
            }
        }
        return addedPenalty;
    }

    void settle() {
        for (int mark = touched.take(); mark >= 0; mark = touched.take()) {
            Need need = needs[mark / shifts.size()];
            int shift = mark % shifts.size();
            double most = 0;
            for (int slot = shifts.get(shift).from(); slot < shifts.get(shift).to(); slot++) {
                most = Math.max(most, need.taken[slot]);
            }
            measureTotals.add(Measure.LABOUR_COST, most * need.wages[shift] - need.paid[shift]);
            trail.set(need.paid, shift, most * need.wages[shift]);
        }
    }

    void forget() {
        touched.clear();
    }

    private Need need(Plan plan, Profile capacity, @Nullable Profile wage) {
        double[] wages = wage == null
                ? new double[0]
                : shifts.stream()
                        .mapToDouble(shift -> shift.slots()
                                        .filter(plan::isStaffed)
                                        .mapToDouble(wage::at)
                                        .sum()
                                * plan.slotHours())
                        .toArray();
        return new Need(penalties.newRule(), capacity, trail.amounts(plan.slots()), wages, trail.amounts(wages.length));
    }
}
