package org.kilotakt.solver.local;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Waiting;

/** Enters what machines draw in the rest of an operation's last slot. That depends on the state that follows. */
final class WaitingLoads {
    private static final int NONE = -1;

    private final Plan plan;
    private final ScheduleCosts scheduleCosts;

    /** By machine, the state of the work, and the next one or the horizon's end: a number in {@link #loads}. */
    private final int[][][] choices;

    private final List<SlotLoad> loads = new ArrayList<>();
    private final int[] entered;
    private final int[] slots;
    private final double[] shares;

    WaitingLoads(Plan plan, int steps, SlotLoads builder, ScheduleCosts scheduleCosts) {
        this.plan = plan;
        this.scheduleCosts = scheduleCosts;
        choices = plan.machines().stream()
                .map(machine -> machine.states().stream()
                        .map(work -> IntStream.rangeClosed(0, machine.states().size())
                                .map(next -> Waiting.paidAfter(
                                                machine,
                                                work,
                                                next < machine.states().size()
                                                        ? machine.states().get(next)
                                                        : null)
                                        .filter(any -> work.produces())
                                        .map(state -> add(state, builder))
                                        .orElse(NONE))
                                .toArray())
                        .toArray(int[][]::new))
                .toArray(int[][][]::new);
        entered = scheduleCosts.trail.choices(steps, NONE);
        slots = scheduleCosts.trail.choices(steps, 0);
        shares = scheduleCosts.trail.amounts(steps);
    }

    private int add(Machine.State state, SlotLoads builder) {
        loads.add(builder.start()
                .draws(state.power(), state.uses(), 1)
                .costs(Measure.SETUP_COST, state.expense().perHour().times(plan.slotHours()))
                .build());
        return loads.size() - 1;
    }

    /** @param way null for a step that is not placed */
    void update(int step, OperationPlaces.@Nullable Way way, int end) {
        if (entered[step] != NONE) {
            scheduleCosts.enterWait(loads.get(entered[step]), slots[step], shares[step], -1);
        }
        int choice = NONE;
        if (way != null && way.given().lastShare() < 1) {
            MachineDraft machineDraft = way.machineDraft();
            int[] byNext = choices[machineDraft.index][machineDraft.modeTable.modes[way.mode()].state()];
            int next = end == machineDraft.slots
                    ? byNext.length - 1
                    : machineDraft.modeAt(end).state();
            choice = next < 0 ? NONE : byNext[next];
            scheduleCosts.trail.set(slots, step, end - 1);
            scheduleCosts.trail.set(shares, step, way.given().lastShare());
        }
        scheduleCosts.trail.set(entered, step, choice);
        if (choice != NONE) {
            scheduleCosts.enterWait(loads.get(choice), slots[step], shares[step], 1);
        }
    }
}
