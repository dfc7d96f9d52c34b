package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Waiting;
import org.kilotakt.solver.engine.RandomSource;

/** A machine by numbers. Each of its places is a lane, which runs one operation at a time. */
final class Workstation {
    final int index;
    final String name;
    final int firstLane;
    final int places;
    /** One for a machine with loads, whose operations stand side by side in it. */
    final int lanes;

    final boolean loads;
    final StateRoutes graph;
    final SetupMatrix setups;

    /** By the state of the work, and the next one plus 1: the state that is paid for in the rest of the slot. Null if none ever is. */
    final int @Nullable [][] waits;

    /** For each state, the part of its slots that a stay takes. */
    final double[] filled;
    /** For each set-up, the resources that the machine holds while it has it. */
    final SlotUsage[] held;
    /** Where changeovers wait for a shift: for each slot, the next in which one starts. */
    final int @Nullable [] shiftStarts;

    final Opening opening;
    /** Whether its gaps cost nothing and need only room for a changeover, so that a search need not route them. */
    final boolean isPlain;

    /** Whether it is plain and has no frozen past, so that work with one set-up may follow at once. */
    final boolean needsOnlyRoom;

    final boolean hasSetups;
    private final @Nullable SlotCalendar changeoverCalendar;

    /**
     * Where the machine's own decisions begin: at the horizon's start, or after what is frozen.
     *
     * @param leastSlots for so many more slots it must stay in the state, and for {@code mostSlots} it may
     * @param past what it did until then
     */
    record Opening(
            int slot,
            int state,
            int leastSlots,
            int mostSlots,
            int setup,
            int firstSetup,
            List<FrozenPast.Stay> past) {}

    /** @param mixed whether it has both work that needs a set-up and work that does not */
    Workstation(int index, Machine machine, int firstLane, Parts parts, Opening opening, boolean mixed) {
        this.index = index;
        this.firstLane = firstLane;
        this.opening = opening;
        name = machine.name();
        places = machine.places();
        loads = machine.loads();
        lanes = loads ? 1 : places;
        graph = parts.graph;
        setups = parts.setups;
        waits = !Waiting.isPaid(machine)
                ? null
                : machine.states().stream()
                        .map(work -> IntStream.range(-1, machine.states().size())
                                .map(next -> Waiting.paidAfter(
                                                machine,
                                                work,
                                                next < 0
                                                        ? null
                                                        : machine.states().get(next))
                                        .map(state -> parts.graph.numberOf(state.name()))
                                        .orElse(StateRoutes.END))
                                .toArray())
                        .toArray(int[][]::new);
        filled = machine.states().stream()
                .mapToDouble(state -> state.stay().filled())
                .toArray();
        held = parts.held;
        shiftStarts = parts.shiftStarts;
        hasSetups = !setups.names.isEmpty();
        changeoverCalendar = graph.changeover.length == 0 ? null : graph.states[graph.changeover[0]].calendar();
        isPlain = places == 1 && !mixed && changesOverFreely() && restsFreely();
        needsOnlyRoom = isPlain && opening.slot == 0;
    }

    record Parts(StateRoutes graph, SetupMatrix setups, SlotUsage[] held, int @Nullable [] shiftStarts) {}

    private boolean changesOverFreely() {
        return graph.changeover.length <= 1
                && shiftStarts == null
                && graph.changeoverStep(opening.state) < 0
                && setups.isTimed()
                && Arrays.stream(held).allMatch(SlotUsage::isNothing);
    }

    private boolean restsFreely() {
        int[] resting = IntStream.range(0, graph.states.length)
                .filter(state -> !graph.states[state].produces() && graph.changeoverStep(state) < 0)
                .toArray();
        return resting.length == 1
                && graph.states[resting[0]].calendar().alwaysOpen
                && graph.last == StateRoutes.END
                && opening.leastSlots == 0
                && Arrays.stream(filled).allMatch(share -> share == 1)
                && Arrays.stream(graph.states)
                        .allMatch(state -> (state.produces() || state.usage().isNothing())
                                && state.entering().isNothing()
                                && state.entryCost().max() == 0
                                && state.leastSlots() == 1
                                && state.mostSlots() == SlotCalendar.NEVER
                                && state.successors().cardinality() == graph.states.length - 1);
    }

    /** The first slot after a changeover that may begin at {@code free}. Only on a plain machine is that all there is to wait for. */
    int changedOver(int free, int from, int to) {
        int length = setups.slots(from, to);
        return length <= 0 || changeoverCalendar == null
                ? free
                : changeoverCalendar.earliestStart(free, length) + length;
    }

    /** The last slot at which a changeover may begin that ends by {@code due}; negative if there is none. */
    int changeOverBy(int due, int from, int to) {
        int length = setups.slots(from, to);
        return length <= 0 || changeoverCalendar == null ? due : changeoverCalendar.latestStart(due, length);
    }

    /** Equal for machines that cost the same while they run no operation. */
    Object restKind() {
        return List.of(
                places,
                setups.greatestShare(),
                IntStream.range(0, graph.states.length)
                        .mapToObj(state -> List.of(
                                graph.states[state].produces(),
                                graph.states[state].usage(),
                                graph.changeoverStep(state)))
                        .toList());
    }

    int anyLane(RandomSource random) {
        return lanes == 1 ? firstLane : firstLane + random.below(lanes);
    }

    boolean changesOverAnyTime() {
        return changeoverCalendar == null || changeoverCalendar.alwaysOpen;
    }
}
