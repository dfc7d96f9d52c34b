package org.kilotakt.solver.local;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.engine.RandomSource;

/** A battery in the draft. Each move shifts energy between two slots, and keeps to its limits. */
final class BatteryDraft {
    private static final int COST = Measure.ENERGY_COST.index();

    private final Asset.Battery given;
    private final ScheduleCosts scheduleCosts;
    private final double hours;
    private final double mostGain;
    private final double mostLoss;
    private final double[] output;

    /** What each slot adds to the charge, in kWh. */
    private final double[] gains;

    private final double[] levels;

    BatteryDraft(Plan plan, Asset.Battery given, ScheduleCosts scheduleCosts) {
        this.given = given;
        this.scheduleCosts = scheduleCosts;
        hours = plan.slotHours();
        mostGain = given.power() * hours * given.efficiency();
        mostLoss = given.power() * hours / given.efficiency();
        output = scheduleCosts.powerBalance.outputOf(given);
        gains = scheduleCosts.trail.amounts(plan.slots());
        levels = scheduleCosts.trail.amounts(plan.slots());
    }

    /** Charges evenly to where it must end. Returns whether it can. */
    boolean rest() {
        double gain = Math.max(0, given.charge().closing() - given.charge().opening()) / gains.length;
        follow(slot -> gain);
        return gain <= mostGain;
    }

    void adopt(Schedule schedule) {
        Profile power = schedule.dispatch().get(given.name());
        if (power != null) {
            follow(slot -> gainOf(power.at(slot)));
        }
    }

    /** Takes over the anchor's output, and locks what it holds. Returns whether the battery can follow it. */
    boolean followAnchor(Anchor anchor) {
        follow(slot -> gainOf(anchor.outputOf(given.name(), slot)));
        IntStream.range(0, anchor.heldSlotsOf(given.name())).forEach(slot -> scheduleCosts.trail.lock(gains, slot));
        Asset.Battery.Charge charge = given.charge();
        return Arrays.stream(output).noneMatch(power -> Tolerance.oversteps(Math.abs(power), given.power()))
                && Arrays.stream(levels)
                        .noneMatch(level -> Tolerance.oversteps(charge.floor(), level)
                                || Tolerance.oversteps(level, charge.capacity()))
                && !Tolerance.oversteps(charge.closing(), levels[levels.length - 1]);
    }

    boolean move(RandomSource random, int slot) {
        int other = Math.min(gains.length, slot + random.side() * random.spread(gains.length));
        if (other < 0) {
            return false;
        }
        int from = Math.min(slot, other);
        int to = Math.max(slot, other);
        int sign = random.side();
        double room = Math.min(roomAt(from, sign), to == gains.length ? Double.MAX_VALUE : roomAt(to, -sign));
        Asset.Battery.Charge charge = given.charge();
        for (int between = from; between < to && room > 0; between++) {
            room = Math.min(
                    room,
                    sign > 0
                            ? charge.capacity() - levels[between]
                            : levels[between] - (between == gains.length - 1 ? charge.closing() : charge.floor()));
        }
        if (room < 1e-9) {
            return false;
        }
        double amount = sign * (random.chance(0.3) ? room : room * Math.pow(1000, -random.share()));
        set(from, gains[from] + amount);
        if (to < gains.length) {
            set(to, gains[to] - amount);
        }
        for (int between = from; between < to; between++) {
            scheduleCosts.trail.add(levels, between, amount);
        }
        return true;
    }

    /** A move does not pass from charging to discharging, since the costs have a kink there. */
    private double roomAt(int slot, int sign) {
        double gain = sign * gains[slot];
        return gain < -1e-9 ? -gain : (sign > 0 ? mostGain : mostLoss) - gain;
    }

    private double gainOf(double power) {
        return -power * hours * (power > 0 ? 1 / given.efficiency() : given.efficiency());
    }

    private void follow(IntToDoubleFunction gain) {
        double level = given.charge().opening();
        for (int slot = 0; slot < gains.length; slot++) {
            set(slot, gain.applyAsDouble(slot));
            level += gains[slot];
            scheduleCosts.trail.set(levels, slot, level);
        }
    }

    private void set(int slot, double gain) {
        double power =
                Math.abs(gain) < 1e-12 ? 0 : -gain / hours * (gain > 0 ? 1 / given.efficiency() : given.efficiency());
        scheduleCosts.measureTotals.book(
                COST,
                slot,
                (Math.max(0, power) - Math.max(0, output[slot]))
                        * hours
                        * given.costs().at(slot));
        scheduleCosts.trail.set(gains, slot, gain);
        scheduleCosts.powerBalance.supply(output, slot, power);
    }
}
