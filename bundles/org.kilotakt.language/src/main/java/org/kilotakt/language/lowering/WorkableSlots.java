package org.kilotakt.language.lowering;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.values.Clock;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Window;

/**
 * The slots in which a machine can be in a state, given the time to get there after a closure and away before the next.
 * Machines that are alike in this share one window.
 */
final class WorkableSlots {
    /** Following so many states and transitions through a slot weighs as much as one value in the budget of values. */
    private static final int STEPS_A_VALUE = 10;

    /** @param usable false for the states of a changeover */
    private record Node(
            String name,
            int leastSlots,
            List<String> successors,
            boolean usable,
            boolean crewed,
            Map<String, Double> needs) {}

    private record Closure(String state, Profile share) {}

    /**
     * All that the answer depends on.
     *
     * @param needs of the operation
     */
    private record Question(List<Node> nodes, List<Closure> closures, String state, Map<String, Double> needs) {}

    private final Clock clock;
    private final ResourceLowering supplies;
    private final int slots;
    private final Map<List<Object>, Window> byMachine = new HashMap<>();
    private final Map<Question, Window> answers = new HashMap<>();
    private final Map<Window, Window> distinct = new HashMap<>();

    WorkableSlots(Clock clock, ResourceLowering supplies) {
        this.clock = clock;
        this.supplies = supplies;
        slots = clock.timeline().slots();
    }

    /** Null if the plan is too large. */
    @Nullable
    Window of(Machine machine, String state, Map<String, Double> needs, EObject cause) {
        List<Object> key = List.of(machine.name(), state, needs);
        Window window = byMachine.get(key);
        if (window == null && clock.budget().admits(1, cause)) {
            Question question = questionOf(machine, state, needs);
            long steps = question.nodes().stream()
                    .mapToLong(node -> 1 + node.successors().size())
                    .sum();
            if (answers.containsKey(question) || clock.budget().admits(slots * (1 + steps / STEPS_A_VALUE), cause)) {
                window = answers.computeIfAbsent(
                        question, any -> distinct.computeIfAbsent(answer(question), own -> own));
                byMachine.put(key, window);
            }
        }
        return window;
    }

    private static Question questionOf(Machine machine, String state, Map<String, Double> needs) {
        return new Question(
                machine.states().stream()
                        .map(each -> new Node(
                                each.name(),
                                each.stay().leastSlots(),
                                each.successors(),
                                !machine.changesOverIn(each.name()),
                                each.expense().crew() > 0,
                                each.needs()))
                        .toList(),
                machine.closures().stream()
                        .map(each -> new Closure(each.state(), each.share()))
                        .toList(),
                state,
                needs);
    }

    private Window answer(Question question) {
        List<Node> nodes = question.nodes();
        List<String> names = nodes.stream().map(Node::name).toList();
        BitSet[] allowed = nodes.stream().map(node -> allowed(node, question)).toArray(BitSet[]::new);
        int[][] successors = nodes.stream()
                .map(node -> node.successors().stream().mapToInt(names::indexOf).toArray())
                .toArray(int[][]::new);
        int[][] predecessors = names.stream()
                .map(name -> IntStream.range(0, nodes.size())
                        .filter(from -> nodes.get(from).successors().contains(name))
                        .toArray())
                .toArray(int[][]::new);
        int[] least = nodes.stream().mapToInt(Node::leastSlots).toArray();
        int wanted = names.indexOf(question.state());
        BitSet workable = reachable(wanted, allowed, predecessors, least, true);
        workable.and(reachable(wanted, allowed, successors, least, false));
        return new Window(
                question.state(),
                IntStream.range(0, slots).mapToObj(workable::get).toList());
    }

    /** The slots in which no closure rules the state out, and its crew and resources are there. */
    private BitSet allowed(Node node, Question question) {
        BitSet allowed = new BitSet();
        allowed.set(0, node.usable() ? slots : 0);
        for (Closure closure : question.closures()) {
            if (!closure.state().equals(node.name())) {
                keep(allowed, slot -> !(closure.share().at(slot) > 0));
            }
        }
        if (node.crewed()) {
            keep(allowed, supplies.calendar()::isStaffed);
        }
        node.needs().forEach((resource, count) -> keep(allowed, supplies.suffices(resource, count)));
        if (node.name().equals(question.state())) {
            question.needs().forEach((resource, count) -> keep(allowed, supplies.suffices(resource, count)));
        }
        return allowed;
    }

    private static void keep(BitSet allowed, IntPredicate test) {
        for (int slot = allowed.nextSetBit(0); slot >= 0; slot = allowed.nextSetBit(slot + 1)) {
            allowed.set(slot, test.test(slot));
        }
    }

    /** Tracks for each state how long the machine can have been in it at most. Before the first slot, any time is possible. */
    private BitSet reachable(int wanted, BitSet[] allowed, int[][] sources, int[] least, boolean forward) {
        long[] stays = new long[least.length];
        long[] before = new long[least.length];
        Arrays.fill(stays, Integer.MAX_VALUE);
        BitSet reached = new BitSet();
        for (int step = 0; step < slots; step++) {
            int slot = forward ? step : slots - 1 - step;
            System.arraycopy(stays, 0, before, 0, stays.length);
            for (int state = 0; state < stays.length; state++) {
                boolean possible = before[state] > 0;
                for (int source : sources[state]) {
                    possible |= before[source] >= least[source];
                }
                stays[state] = possible && allowed[state].get(slot) ? before[state] + 1 : 0;
            }
            reached.set(slot, stays[wanted] > 0);
        }
        return reached;
    }
}
