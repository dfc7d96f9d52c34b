package org.kilotakt.solver.local;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.OpenEnd;

/**
 * The stays that can fill a gap between two pieces of work, and which may follow which. Each set-up on the way has its
 * own copy of the waiting states, and changeovers lead from one copy to the next.
 */
final class StayGraph {
    /** For the state before a gap: it begins with the horizon. */
    static final int OPENING = -1;

    static final int ENDLESS = Integer.MAX_VALUE;

    final Stay[] all;
    private final ModeTable modeTable;
    private final Machine machine;
    private final List<Stay> listed = new ArrayList<>();

    /** A visit to one state. */
    static final class Stay {
        int index;
        int state;
        int mode;
        int setup;
        int least;
        int most;

        /** Whether the horizon's end may cut it short. */
        boolean mayGoOn;

        /** Whether the gap begins with it, and whether it may end with it. */
        boolean first;

        boolean last;

        /** For the first stay of a changeover. */
        Changeover.@Nullable Pair pair;

        int[] after = {};
    }

    /**
     * @param held the set-up before the gap, like {@code wanted} after it; −1 for none or any
     * @param free whether it may begin with any of the set-ups on the way
     */
    StayGraph(ModeTable modeTable, int before, int held, int wanted, boolean free) {
        this.modeTable = modeTable;
        machine = modeTable.machine;
        int nothing = modeTable.setups.indexOf(Changeover.NOTHING);
        List<Integer> way = new ArrayList<>(List.of(held));
        if (nothing >= 0 && nothing != held) {
            way.add(nothing);
        }
        if (wanted >= 0 && wanted != way.get(way.size() - 1)) {
            way.add(wanted);
        }
        List<List<Stay>> reached = new ArrayList<>();
        for (int setup : way) {
            List<Stay> here = new ArrayList<>();
            if (reached.isEmpty() || free) {
                here.add(origin(before, setup));
            }
            for (int earlier = 0; earlier < reached.size(); earlier++) {
                changeOver(reached.get(earlier), way.get(earlier), setup).ifPresent(here::add);
            }
            List<Stay> waiting = IntStream.range(0, machine.states().size())
                    .filter(this::isPlain)
                    .mapToObj(state -> add(state, 1, setup))
                    .toList();
            here.addAll(waiting);
            waiting.forEach(stay -> connect(stay, here));
            Changeover.Pair rest = wanted < 0 ? null : modeTable.pair(setup, wanted);
            here.forEach(stay -> stay.last = wanted < 0 || setup == wanted || rest != null && rest.isDirect());
            reached.add(here);
        }
        all = listed.toArray(Stay[]::new);
    }

    private boolean isPlain(int index) {
        Machine.State state = machine.states().get(index);
        return !state.produces()
                && (machine.changeover() == null
                        || !machine.changeover().states().contains(state.name()));
    }

    /** The rest of the initial stay; after work, one that takes no time. */
    private Stay origin(int before, int setup) {
        Machine.Initial initial = machine.initial();
        Stay stay = add(before == OPENING ? modeTable.state(initial.state()) : before, 1, setup);
        boolean waits = stay.mode != ModeTable.BLANK;
        stay.least = waits ? initial.leastSlots() : 0;
        stay.most = waits ? Objects.requireNonNullElse(initial.mostSlots(), ENDLESS) : 0;
        stay.first = true;
        return stay;
    }

    /** Returns its last stay. */
    private Optional<Stay> changeOver(List<Stay> before, int from, int to) {
        Changeover.Pair pair = modeTable.pair(from, to);
        Changeover changeover = machine.changeover();
        if (pair == null || pair.isDirect() || changeover == null) {
            return Optional.empty();
        }
        Stay previous = null;
        for (String state : changeover.states()) {
            Stay stay = add(modeTable.state(state), previous == null ? pair.energyShare() : 1, to);
            connect(stay, previous == null ? before : List.of(previous));
            if (previous == null) {
                stay.pair = pair;
                stay.least = Objects.requireNonNullElse(pair.slots(), stay.least);
                stay.most = Objects.requireNonNullElse(pair.slots(), stay.most);
            }
            previous = stay;
        }
        return Optional.ofNullable(previous);
    }

    private void connect(Stay stay, List<Stay> before) {
        stay.after = before.stream()
                .filter(other -> modeTable.mayFollow(other.state, stay.state))
                .mapToInt(other -> other.index)
                .toArray();
    }

    private Stay add(int index, double share, int setup) {
        Machine.State state = machine.states().get(index);
        Stay stay = new Stay();
        stay.index = listed.size();
        stay.state = index;
        stay.mode = state.produces() ? ModeTable.BLANK : modeTable.waiting(index, share);
        stay.setup = setup;
        stay.least = Math.max(1, state.stay().leastSlots());
        stay.most = Objects.requireNonNullElse(state.stay().mostSlots(), ENDLESS);
        stay.mayGoOn = OpenEnd.cutsShort(machine, state);
        listed.add(stay);
        return stay;
    }
}
