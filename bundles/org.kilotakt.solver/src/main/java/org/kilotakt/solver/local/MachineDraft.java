package org.kilotakt.solver.local;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;

/** One machine in the draft. Moves change its work; a repair then fills the gaps and updates the costs. */
final class MachineDraft {
    /** For a slot without work. */
    static final int REST = -1;

    private static final int MOST_PATCHES = 8;
    private static final int SETUP_COST = Measure.SETUP_COST.index();

    final int index;
    final int slots;
    final ModeTable modeTable;
    final GapFiller gapFiller;
    private final Mode[] modes;
    private final ScheduleCosts scheduleCosts;
    private final UndoTrail trail;
    private final DirtySet changed;
    private final StayRules rules;
    private final Profile[] entries;
    private final int initial;
    private final int givenOpening;
    private final int nothing;
    private final boolean pricesSteps;
    private final int[] work;
    private final int[] mode;
    private final int[] setup;
    private final int[] opening;
    private final int[] patchFrom = new int[MOST_PATCHES];
    private final int[] patchTo = new int[MOST_PATCHES];
    private int patches;
    private int until;
    private @Nullable DoubleSupplier noise;
    private @Nullable IntConsumer stateListener;

    /** @param changed where it reports that it needs a repair */
    MachineDraft(Plan plan, int index, SlotLoads loads, ScheduleCosts scheduleCosts, DirtySet changed) {
        this.index = index;
        this.scheduleCosts = scheduleCosts;
        this.changed = changed;
        Machine machine = plan.machines().get(index);
        slots = plan.slots();
        until = slots;
        trail = scheduleCosts.trail;
        modeTable = new ModeTable(plan, machine, loads);
        modes = modeTable.modes;
        gapFiller = new GapFiller(plan, modeTable, scheduleCosts, Integer.highestOneBit((int) Math.max(
                256, Math.min(8L * slots * slots, (1 << 19) / plan.machines().size()))));
        rules = new StayRules(modeTable);
        entries = machine.states().stream()
                .map(state -> state.expense().perEntry())
                .toArray(Profile[]::new);
        initial = modeTable.state(machine.initial().state());
        Changeover changeover = machine.changeover();
        Anchor anchor = plan.anchor();
        String first = changeover == null
                ? null
                : changeover.opening() == null && anchor != null && anchor.holds(machine, 0)
                        ? anchor.of(machine).openingSetup()
                        : changeover.opening();
        givenOpening = first == null ? -1 : modeTable.setups.indexOf(first);
        nothing = modeTable.setups.indexOf(Changeover.NOTHING);
        pricesSteps = Arrays.stream(entries).anyMatch(cost -> cost.max() != 0 || cost.min() != 0)
                || changeover != null && changeover.pairs().stream().anyMatch(pair -> pair.cost() != 0);
        work = trail.choices(slots, REST);
        mode = trail.choices(slots, ModeTable.BLANK);
        setup = trail.choices(slots, -1);
        opening = trail.choices(1, -1);
    }

    /** {@link #REST} outside the horizon too. */
    int work(int slot) {
        return slot < 0 || slot >= slots ? REST : work[slot];
    }

    /** The blank mode where it rests. */
    Mode workAt(int slot) {
        return modes[Math.max(ModeTable.BLANK, work(slot))];
    }

    Mode modeAt(int slot) {
        return modes[mode[slot]];
    }

    int setupAt(int slot) {
        return slot < 0 ? opening[0] : setup[slot];
    }

    /** @param listener gets each slot whose state changes */
    void onStateChange(IntConsumer listener) {
        stateListener = listener;
    }

    /** No work is accepted from this slot on. */
    void closeFrom(int slot) {
        until = slot;
    }

    int until() {
        return until;
    }

    boolean accepts(int slot, int wanted) {
        return slot >= 0 && slot < until && modeTable.allows(modes[wanted].state(), slot);
    }

    void put(int slot, int wanted) {
        if (work[slot] != wanted) {
            trail.set(work, slot, wanted);
            touch(slot);
        }
    }

    /** Has the gap around the slot filled anew, at prices with this noise. */
    void reroute(int slot, @Nullable DoubleSupplier added) {
        noise = added;
        touch(slot);
    }

    /** The slot of the last work before this one, or −1. */
    int workBefore(int slot) {
        int before = slot - 1;
        while (before >= 0 && work[before] == REST) {
            before--;
        }
        return before;
    }

    /** The slot of the first work from this one on, or the horizon's end. */
    int workFrom(int slot) {
        int next = slot;
        while (next < slots && work[next] == REST) {
            next++;
        }
        return next;
    }

    /** Whether the machine could get from the one mode in slot {@code left} to the other in {@code right}. */
    boolean connects(int left, Mode before, int right, Mode after) {
        if (before == after && right == left + 1) {
            return true;
        }
        int held = left < 0 ? firstSetup(after.setup()) : before.setup() >= 0 ? before.setup() : setup[left];
        return gapFiller.route(gap(left, before, right, after, held)) != GapFiller.NO_WAY;
    }

    /** Returns false if the work cannot be done like this. */
    boolean repair() {
        boolean whole = true;
        for (int patch = 0; patch < patches && whole; patch++) {
            whole = repair(patchFrom[patch], patchTo[patch]);
        }
        forget();
        return whole && rules.holdFor(mode);
    }

    void forget() {
        patches = 0;
        noise = null;
    }

    /** Takes over a valid mode for each slot as it is; {@code setups} begins with the opening one. */
    void adopt(int[] given, int[] setups) {
        open(setups[0]);
        for (int slot = 0; slot < slots; slot++) {
            trail.set(work, slot, modes[given[slot]].works() ? given[slot] : REST);
            book(slot, given[slot], setups[slot + 1]);
        }
        forget();
    }

    /** @param withSetup false where work before the slot may yet change what the machine is set up for */
    void lock(int slot, boolean withSetup) {
        trail.lock(mode, slot);
        if (withSetup) {
            trail.lock(setup, slot);
        }
    }

    private void touch(int slot) {
        changed.mark(index);
        int last = patches - 1;
        if (patches == MOST_PATCHES || patches > 0 && slot >= patchFrom[last] - 2 && slot <= patchTo[last] + 1) {
            patchFrom[last] = Math.min(patchFrom[last], slot);
            patchTo[last] = Math.max(patchTo[last], slot + 1);
        } else {
            patchFrom[patches] = slot;
            patchTo[patches++] = slot + 1;
        }
    }

    /** From the last work whose set-up is certain, until work is reached that stays as it is. */
    private boolean repair(int from, int to) {
        int left = workBefore(from);
        while (left >= 0 && !modeTable.setups.isEmpty() && workAt(left).setup() < 0) {
            left = workBefore(left);
        }
        int held = left >= 0 ? workAt(left).setup() : firstSetup(firstWanted());
        while (true) {
            int right = workFrom(left + 1);
            Mode before = workAt(left);
            Mode after = workAt(right);
            boolean midBatch = before.phase() < before.length() - 1;
            if (midBatch ? right > left + 1 || after.index() != before.index() + 1 : after.phase() > 0) {
                return false;
            }
            if (!midBatch && (before != after || right > left + 1 || left < 0)) {
                if (!fill(gap(left, before, right, after, held))) {
                    return false;
                }
                held = left < 0 || right > left + 1 ? setupAt(right - 1) : held;
            }
            if (right == slots) {
                return true;
            }
            held = after.setup() >= 0 ? after.setup() : held;
            if (right >= to && mode[right] == after.index() && setup[right] == held) {
                return true;
            }
            book(right, after.index(), held);
            left = right;
        }
    }

    private int firstWanted() {
        int slot = givenOpening >= 0 || modeTable.setups.isEmpty() ? slots : workFrom(0);
        while (slot < slots && workAt(slot).setup() < 0) {
            slot = workFrom(slot + 1);
        }
        return workAt(slot).setup();
    }

    private int firstSetup(int wanted) {
        return modeTable.setups.isEmpty() || givenOpening >= 0
                ? givenOpening
                : nothing >= 0 ? nothing : Math.max(0, wanted);
    }

    private GapFiller.Gap gap(int left, Mode before, int right, Mode after, int held) {
        return new GapFiller.Gap(
                left + 1, right, before.state(), after.state(), held, after.setup(), left < 0 && givenOpening < 0);
    }

    private boolean fill(GapFiller.Gap gap) {
        int[] route = gapFiller.route(gap);
        if (route == GapFiller.NO_WAY) {
            return false;
        }
        if (gapFiller.sharesResources || noise != null) {
            for (int slot = gap.from(); slot < gap.to() && gapFiller.sharesResources; slot++) {
                book(slot, ModeTable.BLANK, -1);
            }
            route = gapFiller.search(gap, gapFiller.sharesResources, noise);
        }
        if (gap.before() == StayGraph.OPENING) {
            open(route[0]);
        }
        int end = gap.to();
        for (int stay = 1; stay < route.length; stay += GapFiller.PER_STAY) {
            for (int slot = route[stay]; slot < end; slot++) {
                if (mode[slot] != route[stay + 1] || setup[slot] != route[stay + 2]) {
                    book(slot, route[stay + 1], route[stay + 2]);
                }
            }
            end = route[stay];
        }
        return true;
    }

    private void open(int first) {
        if (first != opening[0]) {
            payForStep(0, -1);
            trail.set(opening, 0, first);
            payForStep(0, 1);
        }
    }

    private void book(int slot, int nextMode, int nextSetup) {
        Mode before = modes[mode[slot]];
        Mode after = modes[nextMode];
        boolean steps = pricesSteps && (before.state() != after.state() || setup[slot] != nextSetup);
        if (steps) {
            payForStep(slot, -1);
            payForStep(slot + 1, -1);
        }
        if (before != after) {
            scheduleCosts.enter(before.load(), slot, -1);
            scheduleCosts.enter(after.load(), slot, 1);
            scheduleCosts.movedWork.enter(index, slot, before, -1);
            scheduleCosts.movedWork.enter(index, slot, after, 1);
            trail.set(mode, slot, nextMode);
        }
        if (stateListener != null && before.state() != after.state()) {
            stateListener.accept(slot);
        }
        if (before.works() != after.works()) {
            scheduleCosts.countProducers(slot, after.works() ? 1 : -1);
        }
        if (setup[slot] != nextSetup) {
            hold(slot, -1);
            trail.set(setup, slot, nextSetup);
            hold(slot, 1);
        }
        if (steps) {
            payForStep(slot, 1);
            payForStep(slot + 1, 1);
        }
    }

    private void hold(int slot, int sign) {
        if (gapFiller.sharesResources && setup[slot] >= 0) {
            scheduleCosts.enter(modeTable.holdings[setup[slot]], slot, sign);
        }
    }

    /** For entering a state or a set-up with this slot. */
    private void payForStep(int slot, int sign) {
        if (slot == slots) {
            return;
        }
        int state = modeAt(slot).state();
        boolean enters =
                state >= 0 && state != (slot == 0 ? initial : modeAt(slot - 1).state());
        Changeover.Pair pair =
                setup[slot] < 0 || setupAt(slot - 1) < 0 ? null : modeTable.pair(setupAt(slot - 1), setup[slot]);
        scheduleCosts.measureTotals.book(
                SETUP_COST, slot, sign * ((enters ? entries[state].at(slot) : 0) + (pair == null ? 0 : pair.cost())));
    }
}
