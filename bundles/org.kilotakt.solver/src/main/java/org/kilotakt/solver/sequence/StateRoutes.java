package org.kilotakt.solver.sequence;

import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.OpenEnd;
import org.kilotakt.model.Profile;

/** A machine's states by number, and the routes through them that can bridge a gap between two operations. */
final class StateRoutes {
    /** In place of a state: the end of the horizon. */
    static final int END = -1;

    static final int LONGEST_ROUTE = 8;
    /** Of a machine with very many ways round, only the shortest are tried. */
    private static final int MOST_ROUTES = 24;

    private static final int MOST_WALKS = 2000;

    final State[] states;
    /** The states that a changeover passes through. */
    final int[] changeover;

    final int initial;
    /** The state that the last slot must have, or {@link #END} for any. */
    final int last;

    private final Route[][] routes;

    /**
     * @param usage of a stay; that of a producing state counts only on a machine with several places
     * @param entering the quotas that an entry counts towards
     */
    record State(
            String name,
            boolean produces,
            int leastSlots,
            int mostSlots,
            boolean mayOutlast,
            SlotCalendar calendar,
            SlotUsage usage,
            SlotUsage entering,
            Profile entryCost,
            BitSet successors) {}

    /**
     * The stays before the pivot are as early and short as they can be, those after it as late; the pivot fills the rest.
     *
     * @param continues whether the first stay goes on with the state that the gap begins in
     * @param changeoverAt the stay with which the changeover begins, or −1
     */
    record Route(int[] states, int pivot, boolean continues, int changeoverAt) {}

    StateRoutes(Machine machine, UsageTable usages) {
        List<String> names = machine.states().stream().map(Machine.State::name).toList();
        states = machine.states().stream()
                .map(state -> stateOf(machine, state, names, usages))
                .toArray(State[]::new);
        Changeover own = machine.changeover();
        changeover = own == null
                ? new int[0]
                : own.states().stream().mapToInt(names::indexOf).toArray();
        initial = names.indexOf(machine.initial().state());
        last = machine.last() == null ? END : names.indexOf(machine.last());
        routes = new Route[2 * states.length * (states.length + 1)][];
    }

    private static State stateOf(Machine machine, Machine.State state, List<String> names, UsageTable usages) {
        SlotUsage usage = usages.of(state.power(), state.uses(), state.expense().perHour(), usages.needs(state));
        BitSet successors = new BitSet();
        state.successors().forEach(name -> successors.set(names.indexOf(name)));
        return new State(
                state.name(),
                state.produces(),
                Math.max(1, state.stay().leastSlots()),
                Objects.requireNonNullElse(state.stay().mostSlots(), SlotCalendar.NEVER),
                OpenEnd.cutsShort(machine, state),
                usages.calendar(machine, state, usage.resources, usage.amounts),
                usage,
                usages.entering(state),
                state.expense().perEntry(),
                successors);
    }

    int numberOf(String name) {
        int number = states.length - 1;
        while (number >= 0 && !states[number].name.equals(name)) {
            number--;
        }
        return number;
    }

    /** Its place in a changeover, or −1. */
    int changeoverStep(int state) {
        int step = changeover.length - 1;
        while (step >= 0 && changeover[step] != state) {
            step--;
        }
        return step;
    }

    /** Whether a stay that the horizon ends may be shorter than its least. */
    boolean mayOutlast(int state) {
        return states[state].mayOutlast;
    }

    /** Threads may race to fill the table; they find the same routes. */
    Route[] routes(int from, int to, boolean changes) {
        int cell = 2 * (from * (states.length + 1) + to + 1) + (changes ? 1 : 0);
        Route[] known = routes[cell];
        return known != null ? known : list(cell, from, to, changes);
    }

    private synchronized Route[] list(int cell, int from, int to, boolean changes) {
        List<Route> found = new ArrayList<>();
        Deque<Route> open = new ArrayDeque<>(List.of(new Route(new int[0], -1, false, -1)));
        if (!states[from].produces && changeoverStep(from) < 0) {
            open.add(new Route(new int[] {from}, 0, true, -1));
        }
        for (int walks = 0, complete = 0; !open.isEmpty() && walks < MOST_WALKS && complete < MOST_ROUTES; walks++) {
            Route walk = open.poll();
            int at = walk.states.length == 0 ? from : walk.states[walk.states.length - 1];
            boolean underWay = walk.changeoverAt >= 0 && walk.states.length < walk.changeoverAt + changeover.length;
            if (!underWay && changes == walk.changeoverAt >= 0 && arrives(at, to)) {
                complete++;
                addPivots(walk, found);
            }
            states[at].successors.stream()
                    .filter(next -> underWay
                            ? next == changeover[walk.states.length - walk.changeoverAt]
                            : mayFollow(walk, next, changes))
                    .filter(next -> walk.states.length < LONGEST_ROUTE)
                    .forEach(next -> open.add(extended(walk, next)));
        }
        Route[] listed = found.toArray(Route[]::new);
        VarHandle.storeStoreFence();
        routes[cell] = listed;
        return listed;
    }

    private boolean arrives(int at, int to) {
        return to == END ? last == END || last == at : at == to || states[at].successors.get(to);
    }

    /** No state comes twice on one side of the changeover, but for the one that the machine was in before. */
    private boolean mayFollow(Route walk, int next, boolean changes) {
        int step = changeoverStep(next);
        if (step >= 0 || states[next].produces) {
            return step == 0 && changes && walk.changeoverAt < 0;
        }
        return IntStream.range(Math.max(walk.changeoverAt, walk.continues ? 1 : 0), walk.states.length)
                .noneMatch(stay -> walk.states[stay] == next);
    }

    private Route extended(Route walk, int next) {
        int[] longer = Arrays.copyOf(walk.states, walk.states.length + 1);
        longer[walk.states.length] = next;
        return new Route(longer, 0, walk.continues, changeoverStep(next) == 0 ? walk.states.length : walk.changeoverAt);
    }

    /** A later pivot comes first, so that among equals a changeover is done at once. */
    private void addPivots(Route walk, List<Route> found) {
        int before = found.size();
        for (int stay = walk.states.length - 1; stay >= 0; stay--) {
            State state = states[walk.states[stay]];
            if (state.mostSlots > state.leastSlots && changeoverStep(walk.states[stay]) < 0) {
                found.add(new Route(walk.states, stay, walk.continues, walk.changeoverAt));
            }
        }
        if (found.size() == before) {
            found.add(new Route(walk.states, walk.states.length - 1, walk.continues, walk.changeoverAt));
        }
    }
}
