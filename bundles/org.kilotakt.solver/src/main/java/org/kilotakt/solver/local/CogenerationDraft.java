package org.kilotakt.solver.local;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.engine.RandomSource;

/** A cogeneration unit in the draft. */
final class CogenerationDraft {
    private static final int COST = Measure.ENERGY_COST.index();

    private final Asset.Cogeneration unit;
    private final ScheduleCosts scheduleCosts;
    private final double[] output;

    /** The first of each is for being off. */
    private final double[] powers;

    private final SlotLoad[] loads;
    private final int[] modes;

    CogenerationDraft(Plan plan, Asset.Cogeneration unit, SlotLoads slotLoads, ScheduleCosts scheduleCosts) {
        this.unit = unit;
        this.scheduleCosts = scheduleCosts;
        double hours = plan.slotHours();
        output = scheduleCosts.powerBalance.outputOf(unit);
        powers = DoubleStream.concat(
                        DoubleStream.of(0), unit.modes().stream().mapToDouble(Asset.Cogeneration.Mode::output))
                .toArray();
        loads = Stream.concat(
                        Stream.of(slotLoads.start()), unit.modes().stream().map(mode -> {
                            SlotLoads.Builder load = slotLoads
                                    .start()
                                    .burns(
                                            slotLoads.constant(mode.output() * hours / mode.efficiency()),
                                            unit.fuelPrice(),
                                            unit.fuelEmits())
                                    .costs(Measure.ENERGY_COST, unit.costs().times(mode.output() * hours));
                            mode.gives()
                                    .forEach((product, rate) ->
                                            load.moves(SlotLoad.Kind.FLOW, product, slotLoads.constant(rate * hours)));
                            return load;
                        }))
                .map(SlotLoads.Builder::build)
                .toArray(SlotLoad[]::new);
        modes = scheduleCosts.trail.choices(plan.slots(), 0);
    }

    void adopt(Schedule schedule) {
        Profile given = schedule.dispatch().get(unit.name());
        for (int slot = 0; given != null && slot < modes.length; slot++) {
            double power = given.at(slot);
            set(
                    slot,
                    IntStream.range(0, powers.length)
                            .filter(mode -> Tolerance.same(powers[mode], power))
                            .findFirst()
                            .orElse(0));
        }
    }

    /** Takes over the anchor's output, and locks what it holds. Returns whether the unit may run like this. */
    boolean followAnchor(Anchor anchor) {
        adopt(anchor.earlier());
        int held = anchor.heldSlotsOf(unit.name());
        IntStream.range(0, held).forEach(slot -> scheduleCosts.trail.lock(modes, slot));
        return runsLongEnough()
                && IntStream.range(0, held)
                        .allMatch(slot -> Tolerance.same(powers[modes[slot]], anchor.outputOf(unit.name(), slot)));
    }

    /** Another mode for some slots from this one on, or the modes of another time. */
    boolean move(RandomSource random, int from) {
        int length = random.chance(0.3) ? unit.leastSlots() + random.few() - 1 : random.few();
        int other = random.chance(0.3) ? random.below(modes.length) : -1;
        int mode = random.below(powers.length);
        for (int step = 0; step < length && Math.max(from, other) + step < modes.length; step++) {
            int before = modes[from + step];
            set(from + step, other < 0 ? mode : modes[other + step]);
            if (other >= 0) {
                set(other + step, before);
            }
        }
        return unit.leastSlots() <= 1 || runsLongEnough();
    }

    private boolean runsLongEnough() {
        int running = 0;
        for (int slot = 0; slot <= modes.length; slot++) {
            if (!isOn(slot) && running > 0 && running < unit.leastSlots()) {
                return false;
            }
            running = isOn(slot) ? running + 1 : 0;
        }
        return true;
    }

    private void set(int slot, int mode) {
        if (modes[slot] != mode) {
            enter(slot, -1);
            scheduleCosts.trail.set(modes, slot, mode);
            enter(slot, 1);
            scheduleCosts.powerBalance.supply(output, slot, powers[mode]);
        }
    }

    private void enter(int slot, int sign) {
        scheduleCosts.enter(loads[modes[slot]], slot, sign);
        int start = isOn(slot) ? slot : slot + 1;
        if (isOn(start) && !isOn(start - 1)) {
            scheduleCosts.measureTotals.book(COST, start, sign * unit.startCost());
        }
    }

    private boolean isOn(int slot) {
        return slot >= 0 && slot < modes.length && modes[slot] > 0;
    }
}
