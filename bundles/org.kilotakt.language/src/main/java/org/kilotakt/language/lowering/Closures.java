package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.kilotakt.language.plan.Closed;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.Curve;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Window;

/** When a machine is closed, and when it can therefore work. */
final class Closures {
    private Closures() {}

    /** Where two closures touch a slot, the later one says the state. */
    static List<Machine.Closure> of(MachineBody body, Machine.Slots slots, Clock clock) {
        Timeline timeline = clock.timeline();
        List<Closed> clauses = body.all(Closed.class);
        List<Machine.Closure> closures = new ArrayList<>();
        Curve later = Curve.constant(0);
        for (int i = clauses.size() - 1; i >= 0 && clock.workload().admits(timeline.slots(), clauses.get(i)); i--) {
            Closed clause = clauses.get(i);
            Curve all = clock.curveOf(clause.getWindow())
                    .combine(later, (inside, closed) -> Math.max(closed, clause.isOutside() ? 1 - inside : inside));
            Location location = Place.of(clause).location();
            if (slots == Machine.Slots.DIVIDED) {
                closures = List.of(new Machine.Closure(MachineLowering.IDLE, all.meanPerSlot(timeline), location));
            } else {
                Profile own = all.greatestPerSlot(timeline)
                        .plus(later.greatestPerSlot(timeline).times(-1));
                closures.add(
                        0,
                        new Machine.Closure(
                                body.stateDuring(clause).map(StateDecl::getName).orElse(MachineLowering.IDLE),
                                own,
                                location));
            }
            later = all;
        }
        return closures;
    }

    /**
     * The slots in which a machine can be in a state, given the time to get there after a closure and away before the
     * next.
     *
     * @param possible whether a state's crew and resources are there in a slot
     */
    static Window workable(Machine machine, String state, int slots, BiPredicate<Machine.State, Integer> possible) {
        List<String> changing =
                machine.changeover() == null ? List.of() : machine.changeover().states();
        BiPredicate<Machine.State, Integer> allowed = (each, slot) -> !changing.contains(each.name())
                && machine.closureIn(slot)
                        .filter(closure -> !closure.state().equals(each.name()))
                        .isEmpty()
                && possible.test(each, slot);
        boolean[] forward = reachable(
                machine, state, slots, allowed, (from, to) -> from.successors().contains(to.name()));
        boolean[] backward = reachable(
                machine,
                state,
                slots,
                (each, slot) -> allowed.test(each, slots - 1 - slot),
                (from, to) -> to.successors().contains(from.name()));
        return new Window(
                state,
                IntStream.range(0, slots)
                        .mapToObj(slot -> forward[slot] && backward[slots - 1 - slot])
                        .toList());
    }

    /** It follows for each state the longest that the machine can have been in it. Before the first slot, that is any time. */
    private static boolean[] reachable(
            Machine machine,
            String wanted,
            int slots,
            BiPredicate<Machine.State, Integer> allowed,
            BiPredicate<Machine.State, Machine.State> leads) {
        List<Machine.State> states = machine.states();
        long[] stays = new long[states.size()];
        Arrays.fill(stays, Integer.MAX_VALUE);
        boolean[] reached = new boolean[slots];
        for (int slot = 0; slot < slots; slot++) {
            long[] before = stays.clone();
            for (int i = 0; i < stays.length; i++) {
                Machine.State state = states.get(i);
                boolean entered = IntStream.range(0, stays.length)
                        .anyMatch(other ->
                                before[other] >= states.get(other).stay().leastSlots()
                                        && leads.test(states.get(other), state));
                stays[i] = allowed.test(state, slot) && (before[i] > 0 || entered) ? before[i] + 1 : 0;
            }
            reached[slot] = stays[states.indexOf(machine.state(wanted))] > 0;
        }
        return reached;
    }
}
