package org.kilotakt.solver.formulation;

import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.Activity;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.Trace;

/**
 * One setting of a machine, slot by slot.
 *
 * @param worked the part of the slot in which it is made
 * @param faster how far the speed is on the way from the slowest to the fastest, times {@code worked}
 * @param begun for batches, whether one begins; else empty
 */
record Making(
        String state,
        Machine.Setting setting,
        List<Linear> on,
        List<Linear> worked,
        List<Linear> faster,
        List<Linear> begun) {
    static Making of(Site site, Machine machine, Machine.State state, Machine.Setting setting, IntPredicate allowed) {
        Program program = site.program();
        int length = Math.max(1, setting.batchSlots());
        List<Linear> chosen = site.perSlot(slot -> slot + length <= site.slots()
                        && IntStream.range(slot, slot + length).allMatch(allowed)
                ? program.option(machine.name(), slot)
                : Linear.ZERO);
        boolean batch = setting.batchSlots() > 0;
        List<Linear> on =
                batch ? site.perSlot(slot -> Site.recent(chosen, slot, length).within(0, 1)) : chosen;
        Trace trace = new Trace("speed", state.location());
        UnaryOperator<List<Linear>> partOf = whole -> site.perSlot(slot -> {
            Linear part = program.continuous(whole.get(slot).high());
            program.atMost(part, whole.get(slot), trace);
            return part;
        });
        List<Linear> worked = machine.slots() == Machine.Slots.PARTIAL && !batch ? partOf.apply(on) : on;
        return new Making(
                state.name(),
                setting,
                on,
                worked,
                setting.isContinuous() ? partOf.apply(worked) : Collections.nCopies(site.slots(), Linear.ZERO),
                batch ? chosen : List.of());
    }

    /** Whether each slot in which it is on makes the same amount, if only at the end of a batch. */
    boolean isEven() {
        return !setting.isContinuous() && worked == on;
    }

    /** What is so much at the slowest speed and so much at the fastest, as a mean over the slot. */
    Linear mean(int slot, ToDoubleFunction<Machine.Pace> level) {
        double low = level.applyAsDouble(setting.slowest());
        return worked.get(slot).times(low).plus(faster.get(slot).times(level.applyAsDouble(setting.fastest()) - low));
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
