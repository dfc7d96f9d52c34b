package org.kilotakt.solver.sequence;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Subject;

/** Reads what a machine did in the slots that a new plan must keep, and where that leaves it. */
final class FrozenPast {
    private final StateRoutes graph;
    private final SetupMatrix setups;
    private final Workstation.Parts parts;
    private final int places;
    private final List<Stay> stays = new ArrayList<>();
    private int slot;
    private int state;
    private int since;
    private int leastSlots;
    private int mostSlots;
    private int setup;
    private double share = 1;

    /**
     * Slots in a row in one state and set-up.
     *
     * @param share of the state's power
     * @param changeoverCost of a changeover or direct switch that begins with it
     */
    record Stay(int state, int from, int to, boolean entered, int setup, double share, double changeoverCost) {}

    private FrozenPast(Machine machine, Workstation.Parts parts) {
        this.parts = parts;
        graph = parts.graph();
        setups = parts.setups();
        places = machine.places();
        state = graph.initial;
        leastSlots = machine.initial().leastSlots();
        mostSlots = Objects.requireNonNullElse(machine.initial().mostSlots(), SlotCalendar.NEVER);
        Changeover changeover = machine.changeover();
        setup = setups.numberOf(changeover == null ? null : changeover.opening());
    }

    /** Empty if the past breaks a rule of the machine as it is now. */
    static Optional<Workstation.Opening> openingOf(Machine machine, Workstation.Parts parts, @Nullable Anchor anchor) {
        FrozenPast past = new FrozenPast(machine, parts);
        if (anchor == null || !anchor.holds(machine, 0)) {
            return Optional.of(past.opening(past.setup));
        }
        boolean pinned = anchor.pins().contains(new Subject(Subject.Kind.MACHINE, machine.name()));
        return past.replay(anchor.of(machine), pinned ? anchor.known() : anchor.frozen());
    }

    /** What a machine that may begin with any set-up, and has no work to decide it, is set up for. */
    static int idleSetup(SetupMatrix setups) {
        return setups.names.isEmpty() ? SetupMatrix.ANY : Math.max(0, setups.numberOf(Changeover.NOTHING));
    }

    private Workstation.Opening opening(int firstSetup) {
        int passed = slot - since;
        return new Workstation.Opening(
                slot,
                state,
                Math.max(0, leastSlots - passed),
                mostSlots == SlotCalendar.NEVER ? mostSlots : mostSlots - passed,
                setup,
                firstSetup,
                stays);
    }

    /** A changeover that is under way ends as it was planned. */
    private Optional<Workstation.Opening> replay(MachineSchedule earlier, int held) {
        String named = earlier.openingSetup();
        int first = named != null ? setups.numberOf(named) : setup != SetupMatrix.ANY ? setup : idleSetup(setups);
        boolean valid = (named == null || first != SetupMatrix.ANY) && (setup == SetupMatrix.ANY || setup == first);
        setup = first;
        for (MachineSchedule.Segment segment : earlier.segments()) {
            int next = graph.numberOf(segment.activity().state());
            int step = graph.changeoverStep(next);
            if (!valid || segment.from() >= held && step <= 0) {
                break;
            }
            valid = next >= 0
                    && follow(segment.activity(), next, step >= 0 ? segment.to() : Math.min(segment.to(), held));
        }
        int step = graph.changeoverStep(state);
        valid &= slot - since <= mostSlots && (step < 0 || step == graph.changeover.length - 1);
        return valid ? Optional.of(opening(first)) : Optional.empty();
    }

    private boolean follow(Activity activity, int next, int to) {
        StateRoutes.State entered = graph.states[next];
        int step = graph.changeoverStep(next);
        int before = setup;
        boolean enters = next != state;
        boolean valid = (!enters || enter(next, setups.numberOf(activity.setup())))
                && entered.calendar().isOpen(slot, to)
                && activity.stocked() == null
                && entered.produces() != activity.tasks().isEmpty()
                && activity.tasks().size() <= places
                && setups.numberOf(activity.setup()) == (step >= 0 ? setup : SetupMatrix.ANY)
                && (step >= 0 || activity.setup() == null);
        int[] needed = activity.tasks().stream()
                .mapToInt(task -> setups.numberOf(task.product()))
                .filter(each -> each != SetupMatrix.ANY)
                .distinct()
                .toArray();
        if (needed.length > 0) {
            valid &= needed.length == 1 && setups.slots(setup, needed[0]) == 0;
            setup = needed[0];
        }
        stays.add(new Stay(next, slot, to, enters, setup, share, setups.cost(before, setup)));
        slot = to;
        return valid;
    }

    private boolean enter(int next, int target) {
        int left = graph.changeoverStep(state);
        int step = graph.changeoverStep(next);
        boolean valid = graph.states[state].successors().get(next)
                && slot - since >= leastSlots
                && slot - since <= mostSlots
                && (left >= 0 && left + 1 < graph.changeover.length ? step == left + 1 : step <= 0);
        state = next;
        since = slot;
        leastSlots = graph.states[next].leastSlots();
        mostSlots = graph.states[next].mostSlots();
        share = 1;
        if (step == 0) {
            int length = setups.slots(setup, target);
            int[] shiftStarts = parts.shiftStarts();
            if (length == 0 || length == SetupMatrix.FORBIDDEN || shiftStarts != null && shiftStarts[slot] != slot) {
                return false;
            }
            leastSlots = length > 0 ? length : leastSlots;
            mostSlots = length > 0 ? length : mostSlots;
            share = setups.share(setup, target);
            setup = target;
        }
        return valid;
    }
}
