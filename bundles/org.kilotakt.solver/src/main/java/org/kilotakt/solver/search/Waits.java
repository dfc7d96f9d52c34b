package org.kilotakt.solver.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Waiting;

/** Enters what machines draw in the rest of an operation's last slot. That depends on the state that follows. */
final class Waits {
    private static final int NONE = -1;

    private final Plan plan;
    private final Books books;

    /** By machine, the state of the work, and the next one or the horizon's end: a number in {@link #loads}. */
    private final int[][][] choices;

    private final List<Load> loads = new ArrayList<>();
    private final int[] entered;
    private final int[] slots;
    private final double[] shares;

    Waits(Plan plan, int steps, Loads builder, Books books) {
        this.plan = plan;
        this.books = books;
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
        entered = books.journal.choices(steps, NONE);
        slots = books.journal.choices(steps, 0);
        shares = books.journal.amounts(steps);
    }

    private int add(Machine.State state, Loads builder) {
        loads.add(builder.start()
                .draws(state.power(), state.uses(), 1)
                .books(
                        Measure.SETUP_COST,
                        state.expense().perHour().times(plan.timeline().slotHours()))
                .build());
        return loads.size() - 1;
    }

    /** @param way null for a step that is not placed */
    void update(int step, Orders.@Nullable Way way, int end) {
        if (entered[step] != NONE) {
            books.enterWait(loads.get(entered[step]), slots[step], shares[step], -1);
        }
        int choice = NONE;
        if (way != null && way.given().lastShare() < 1) {
            Track track = way.track();
            int[] byNext = choices[track.index][track.repertoire.modes[way.mode()].state()];
            int next =
                    end == track.slots ? byNext.length - 1 : track.modeAt(end).state();
            choice = next < 0 ? NONE : byNext[next];
            books.journal.set(slots, step, end - 1);
            books.journal.set(shares, step, way.given().lastShare());
        }
        books.journal.set(entered, step, choice);
        if (choice != NONE) {
            books.enterWait(loads.get(choice), slots[step], shares[step], 1);
        }
    }
}
