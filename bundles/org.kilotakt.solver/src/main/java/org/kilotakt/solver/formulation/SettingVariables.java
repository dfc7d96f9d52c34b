package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.SpeedCurve;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Activity;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.NonlinearTerms;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/**
 * One setting of a machine, slot by slot.
 *
 * @param worked the part of the slot in which it is made
 * @param faster how far the speed is on the way from the slowest to the fastest, times {@code worked}
 * @param bend the kW by which its curve lies above the straight line between its ends
 * @param begun for batches, whether one begins; else empty
 */
record SettingVariables(
        String state,
        Machine.Setting setting,
        List<Linear> on,
        List<Linear> worked,
        List<Linear> faster,
        List<Linear> bend,
        List<Linear> begun) {
    static SettingVariables of(
            TimetableContext site,
            Machine machine,
            Machine.State state,
            Machine.Setting setting,
            IntPredicate allowed) {
        Program program = site.program();
        RowOrigin origin = new RowOrigin("speed", machine.name(), state.location());
        String name = nameOf(setting);
        int length = Math.max(1, setting.batchSlots());
        List<Linear> chosen = site.perSlot(slot -> slot + length <= site.slots()
                        && IntStream.range(slot, slot + length).allMatch(allowed)
                ? program.option(origin.name(name, slot))
                : Linear.ZERO);
        boolean batch = setting.batchSlots() > 0;
        List<Linear> on = batch
                ? site.perSlot(
                        slot -> TimetableContext.recent(chosen, slot, length).within(0, 1))
                : chosen;

        BiFunction<String, List<Linear>, List<Linear>> partOf = (what, whole) -> site.perSlot(slot -> {
            Linear part = program.continuous(whole.get(slot).high(), origin.name(what, slot));
            program.atMost(part, whole.get(slot), origin);
            return part;
        });
        List<Linear> worked =
                machine.slots() == Machine.Slots.PARTIAL && !batch ? partOf.apply(name + " share", on) : on;
        List<Linear> none = Collections.nCopies(site.slots(), Linear.ZERO);
        List<Linear> faster = setting.isContinuous() ? partOf.apply(name + " faster", worked) : none;
        return new SettingVariables(
                state.name(),
                setting,
                on,
                worked,
                faster,
                setting.curve().isEmpty()
                        ? none
                        : site.perSlot(slot -> new NonlinearTerms(program)
                                .curve(on.get(slot), faster.get(slot), part -> bendOf(setting, part, slot), origin)),
                batch ? chosen : List.of());
    }

    private static double bendOf(Machine.Setting setting, double part, int slot) {
        return SpeedCurve.valueAt(part, setting.curve(), slot)
                - (1 - part) * setting.slowest().power().at(slot)
                - part * setting.fastest().power().at(slot);
    }

    /** @param makings all ways in which the machine makes one product */
    static void endOnlyTheLastSlotEarly(TimetableContext site, Machine machine, List<SettingVariables> makings) {
        IntFunction<Linear> on = slot -> Linear.sum(makings.stream().map(making -> making.on.get(slot)));
        IntStream.range(1, site.slots())
                .forEach(slot -> site.program()
                        .atMost(
                                on.apply(slot - 1)
                                        .minus(Linear.sum(makings.stream().map(making -> making.worked.get(slot - 1)))),
                                Linear.ONE.minus(on.apply(slot)),
                                new RowOrigin("work", machine.name(), machine.location())));
    }

    static String nameOf(Machine.Setting setting) {
        double speed = setting.fastest().speed();
        return (setting.batchSlots() > 0 ? "begins " : "makes ")
                + setting.product()
                + (speed == 1 || setting.isContinuous() ? "" : " at " + Numbers.significant(100 * speed, 4) + " pct");
    }

    /** Ties the share and the speed of a slot to those of an activity, if it has this setting. Returns whether it has. */
    boolean hold(Activity activity, int slot, Program program, RowOrigin origin) {
        double low = setting.slowest().speed();
        double high = setting.fastest().speed();
        if (!state.equals(activity.state())
                || Tolerance.exceeds(activity.speed(), high)
                || Tolerance.exceeds(low, activity.speed())) {
            return false;
        }
        program.equal(on.get(slot), Linear.ONE, origin);
        program.equal(worked.get(slot), Linear.of(activity.share()), origin);
        if (setting.isContinuous()) {
            program.equal(
                    faster.get(slot), Linear.of(activity.share() * (activity.speed() - low) / (high - low)), origin);
        }
        return true;
    }

    /** Whether each slot in which it is on makes the same amount, if only at the end of a batch. */
    boolean isEven() {
        return !setting.isContinuous() && worked == on && setting.derating() == null;
    }

    /** The mean over the slot of a quantity that is linear in the speed. */
    Linear mean(int slot, ToDoubleFunction<Machine.Pace> level) {
        double low = level.applyAsDouble(setting.slowest());
        return worked.get(slot).times(low).plus(faster.get(slot).times(level.applyAsDouble(setting.fastest()) - low));
    }

    void useMaterials(TimetableContext site, int slot) {
        for (String material : setting.slowest().uses().keySet()) {
            site.materials()
                    .move(
                            material,
                            Materials.When.EVENLY,
                            slot,
                            mean(
                                            slot,
                                            pace -> requireNonNull(pace.uses().get(material))
                                                    .at(slot))
                                    .times(-site.hours()));
        }
    }

    /**
     * @param share how much of the material a unit of output adds; negative for an input
     * @param total in how many slots it is on
     */
    void move(TimetableContext site, String material, double share, Supplier<Linear> total) {
        int length = setting.batchSlots();
        double lot = setting.fastest().rate() * site.hours() * share;
        List<Linear> amounts = length > 0
                ? begun.stream().map(each -> each.times(lot * length)).toList()
                : site.perSlot(
                        slot -> mean(slot, Machine.Pace::rate).times(site.hours() * share * setting.shareOfRate(slot)));
        Materials.When when =
                length == 0 ? Materials.When.EVENLY : share > 0 ? Materials.When.AT_END : Materials.When.AT_START;
        int delay = when == Materials.When.AT_END ? length - 1 : 0;
        IntStream.range(delay, site.slots())
                .forEach(slot -> site.materials().book(material, when, slot, amounts.get(slot - delay), share > 0));
        site.materials().total(material, () -> isEven() ? total.get().times(lot) : Linear.sum(amounts));
    }

    /** A slot that ends early counts as at the fastest speed, since its own is a quotient of two variables. */
    void addBursts(TimetableContext site, int slot, RowOrigin origin) {
        double filled = setting.filled();
        double low = setting.slowest().power().at(slot) / filled;
        double rise = setting.fastest().power().at(slot) / filled - low;
        Linear whole = on.get(slot);
        if (worked == on) {
            site.bursts().add(slot, whole, low, filled);
            site.bursts().add(slot, faster.get(slot), rise, filled);
            site.bursts().add(slot, bend.get(slot), 1 / filled, filled);
        } else if (low != 0 || rise != 0) {
            Program program = site.program();
            site.bursts().add(slot, gauge -> {
                double intervals = site.plan().meterIntervalsPerSlot();
                if (gauge == Gauge.METER && intervals == 1) {
                    return Linear.ZERO;
                }
                Linear seen = gauge == Gauge.RUNNING
                        ? whole
                        : program.min(List.of(whole, worked.get(slot).times(filled * intervals)), origin);
                Linear sped = faster.get(slot).times(gauge.seen(filled, site.plan()));
                if (setting.isContinuous()) {
                    Linear early = program.exceeds(whole.minus(worked.get(slot)).within(0, 1), 0, origin);
                    sped = program.max(List.of(sped, program.min(List.of(early, seen), origin)), origin);
                }
                return seen.times(low)
                        .plus(sped.times(rise))
                        .minus(mean(slot, pace -> pace.power().at(slot)));
            });
        }
    }

    /** The part of what the gauge looks at that lies after a run's early end. */
    Linear unseen(TimetableContext site, int slot, Gauge gauge, RowOrigin origin) {
        if (worked == on || gauge == Gauge.RUNNING) {
            return Linear.ZERO;
        }
        double intervals = gauge == Gauge.METER ? site.plan().meterIntervalsPerSlot() : 1;
        Linear rest = on.get(slot).minus(worked.get(slot).times(intervals));
        return intervals == 1 ? rest : site.program().positivePart(rest, origin);
    }

    /** @param goesOn whether the run goes on in the next slot, so that anything short of all of this one is noise */
    Activity read(int slot, double[] values, boolean goesOn) {
        double share = goesOn ? 1 : Math.max(0, Math.min(1, worked.get(slot).valueIn(values)));
        double part = share == 0 ? 0 : Math.min(1, faster.get(slot).valueIn(values) / share);
        double speed = setting.slowest().speed()
                + part * (setting.fastest().speed() - setting.slowest().speed());
        return Activity.making(state, setting.product(), Numbers.asWritten(speed), Numbers.asWritten(share));
    }
}
