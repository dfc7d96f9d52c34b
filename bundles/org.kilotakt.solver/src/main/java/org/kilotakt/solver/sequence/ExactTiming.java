package org.kilotakt.solver.sequence;

import com.google.ortools.graph.MaxFlow;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.kilotakt.solver.engine.NativeLibraries;
import org.kilotakt.solver.engine.Stopwatch;

/**
 * The cheapest starts for fixed sequences, as a minimum cut after Möhring, Schulz, Stork and Uetz. A node says that an
 * operation starts in a slot or later. Where that would make too many nodes, each has only the starts around its own.
 */
final class ExactTiming {
    private static final int MOST_NODES = 20_000;
    private static final double NODES_PER_SECOND = 5e5;
    private static final int SOURCE = 0;
    private static final int SINK = 1;
    private static final long UNCUTTABLE = 1L << 42;

    private final Problem problem;
    private final Instance instance;
    private final Sequences sequences;
    private final double[] weights;
    /** Ascending, with its present one among them. */
    private final int[][] starts;

    private final int[] firstNodes;

    private ExactTiming(Problem problem, Sequences sequences) {
        this.problem = problem;
        this.sequences = sequences;
        instance = problem.instance;
        weights = problem.terms[0].weights();
        starts = new int[instance.size()][];
        firstNodes = new int[instance.size() + 1];
        firstNodes[0] = SINK + 1;
        for (int op = 0; op < instance.size(); op++) {
            starts[op] = startsOf(op);
            firstNodes[op + 1] = firstNodes[op] + starts[op].length - 1;
        }
    }

    /** Whether the goal is a sum of what each operation costs at its own start. */
    static boolean suits(Problem problem) {
        return problem.terms.length == 1
                && problem.limits.length == 0
                && !problem.isRegular()
                && !problem.names(FigureIndex.MAKESPAN)
                && !problem.names(FigureIndex.MAX_LATENESS)
                && !problem.instance.ties.hasOptionalJobs
                && !problem.names(FigureIndex.MOVED_WORK)
                && !problem.rules.needsLoad()
                && problem.instance.resources.isEmpty()
                && Arrays.stream(problem.instance.machines).allMatch(machine -> machine.isPlain);
    }

    /** Moves the operations of valid sequences to their best starts. */
    static void improve(Problem problem, Sequences sequences, Stopwatch clock) {
        ExactTiming timing = new ExactTiming(problem, sequences);
        timing.solve();
        clock.spend(timing.firstNodes[problem.instance.size()] / NODES_PER_SECOND);
    }

    private int[] startsOf(int op) {
        Way way = sequences.way[op];
        int radius = instance.operations[op].isFixed()
                ? 0
                : Math.min(instance.slots, Math.max(1, MOST_NODES / instance.size() / 2));
        int earliest = Math.max(
                instance.heads[op],
                way.machine().changedOver(way.machine().opening.slot(), openingSetup(op), way.setup()));
        return IntStream.rangeClosed(-radius, radius)
                .map(step -> way.earliestStart(Math.max(0, sequences.start[op] + step)))
                .filter(start -> start == sequences.start[op]
                        || start >= earliest
                                && start <= instance.operations[op].latestStart()
                                && way.endFrom(start) <= problem.deadlines[op])
                .distinct()
                .toArray();
    }

    private int openingSetup(int op) {
        Workstation machine = sequences.way[op].machine();
        return sequences.freeAfter(machine, sequences.previous[op]) == machine.opening.slot()
                ? machine.opening.setup()
                : SetupMatrix.ANY;
    }

    private void solve() {
        NativeLibraries.loadOrTools();
        MaxFlow network = new MaxFlow();
        try {
            network.addArcWithCapacity(SOURCE, SINK, 0);
            addCosts(network);
            for (int op = 0; op < instance.size(); op++) {
                addPrecedences(network, op);
            }
            if (network.solve(SOURCE, SINK) == MaxFlow.Status.OPTIMAL && network.getOptimalFlow() < UNCUTTABLE) {
                read(sourceSide(network));
            }
        } finally {
            network.delete();
        }
    }

    private void addCosts(MaxFlow network) {
        double[] rises = new double[firstNodes[instance.size()]];
        for (int op = 0; op < instance.size(); op++) {
            for (int index = 1; index < starts[op].length; index++) {
                rises[node(op, index)] = valueAt(op, index) - valueAt(op, index - 1);
                network.addArcWithCapacity(node(op, index), node(op, index - 1), UNCUTTABLE);
            }
        }
        double scale = UNCUTTABLE
                / 4
                / Math.max(
                        FigureIndex.NOISE, Arrays.stream(rises).map(Math::abs).sum());
        for (int node = SINK + 1; node < rises.length; node++) {
            long rise = Math.round(scale * rises[node]);
            if (rise != 0) {
                network.addArcWithCapacity(rise > 0 ? node : SOURCE, rise > 0 ? SINK : node, Math.abs(rise));
            }
        }
    }

    private double valueAt(int op, int index) {
        Way way = sequences.way[op];
        Operation operation = instance.operations[op];
        return way.valueFrom(starts[op][index], weights)
                + (operation.isLast()
                        ? instance.endValue(operation.job(), way.trueEnd(way.endFrom(starts[op][index])), weights)
                        : 0);
    }

    private void addPrecedences(MaxFlow network, int op) {
        Way way = sequences.way[op];
        int next = sequences.next[op];
        if (next != Sequences.NONE && sequences.end[op] > way.machine().opening.slot()) {
            imply(
                    network,
                    op,
                    next,
                    start -> way.machine().changedOver(way.endFrom(start), way.setup(), sequences.way[next].setup()));
        }
        for (Operation.Arc arc : instance.operations[op].successors()) {
            imply(network, op, arc.other(), start -> way.endFrom(start) + arc.leastWait());
            if (arc.isBounded()) {
                imply(network, arc.other(), op, start -> way.latestStart(start - arc.mostWait() - 1) + 1);
            }
        }
    }

    /** If one operation starts in a slot, the other starts no earlier than the function says. */
    private void imply(MaxFlow network, int op, int other, IntUnaryOperator earliest) {
        int needed = 0;
        for (int index = 0; index < starts[op].length; index++) {
            int before = needed;
            int slot = earliest.applyAsInt(starts[op][index]);
            while (needed < starts[other].length && starts[other][needed] < slot) {
                needed++;
            }
            if (needed > before) {
                network.addArcWithCapacity(node(op, index), node(other, needed), UNCUTTABLE);
            }
        }
    }

    private int node(int op, int index) {
        return index == 0 ? SOURCE : index == starts[op].length ? SINK : firstNodes[op] + index - 1;
    }

    /** What the source still reaches in the residual network. OR-Tools' Java API does not give the cut itself. */
    private BitSet sourceSide(MaxFlow network) {
        int[] firstArcs = new int[firstNodes[instance.size()]];
        int[] nextArcs = new int[2 * network.getNumArcs() + 1];
        int[] targets = new int[nextArcs.length];
        int count = 0;
        for (int arc = network.getNumArcs() - 1; arc >= 0; arc--) {
            long flow = network.getFlow(arc);
            int[] ends = {network.getTail(arc), network.getHead(arc)};
            for (int side = flow < network.getCapacity(arc) ? 0 : 1; side < (flow > 0 ? 2 : 1); side++) {
                targets[++count] = ends[1 - side];
                nextArcs[count] = firstArcs[ends[side]];
                firstArcs[ends[side]] = count;
            }
        }
        BitSet reached = new BitSet();
        reached.set(SOURCE);
        for (Deque<Integer> open = new ArrayDeque<>(List.of(SOURCE)); !open.isEmpty(); ) {
            for (int arc = firstArcs[open.pop()]; arc != 0; arc = nextArcs[arc]) {
                if (!reached.get(targets[arc])) {
                    reached.set(targets[arc]);
                    open.push(targets[arc]);
                }
            }
        }
        return reached;
    }

    private void read(BitSet later) {
        for (int op = 0; op < instance.size(); op++) {
            sequences.shift(
                    op, starts[op][later.get(firstNodes[op], firstNodes[op + 1]).cardinality()]);
        }
    }
}
