package org.kilotakt.solver.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.program.Variable;

/**
 * Bounds by branching only on the binaries that span the horizon: which machine makes what, which fee is paid, how high
 * the peak goes. They decide most of a gap, but HiGHS cannot be told to take them first.
 */
public final class GlobalBranching {
    private static final double WHOLE = 1e-5;
    /** At each node, so many binaries that were never branched on are tried out. */
    private static final int TRIALS = 3;

    private final EngineTask task;
    private final ReducedMatrix part;
    private final int[] binaries;
    /** By binary: what a unit down and a unit up last added to the bound; not a number until it was tried. */
    private final double[][] gains;

    private final PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::bound));
    private boolean begun;

    /** @param chosen by binary: 0, 1, or -1 if it is open */
    private record Node(byte[] chosen, double bound, double[] values, Simplex.Basis basis) {}

    public GlobalBranching(EngineTask task) {
        this.task = task;
        part = new ReducedMatrix(task, 1);
        binaries = IntStream.range(0, part.columns)
                .filter(column -> {
                    Variable variable = task.matrix().variables().get(part.variableOf(column));
                    return variable.kind() == Variable.Kind.INTEGER
                            && variable.spot() == null
                            && variable.low() == 0
                            && variable.high() == 1;
                })
                .toArray();
        gains = new double[binaries.length][2];
        Arrays.stream(gains).forEach(both -> Arrays.fill(both, Double.NaN));
    }

    /** No solution is below this; infinite if there is none. */
    public double bound() {
        return !begun
                ? Double.NEGATIVE_INFINITY
                : open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound();
    }

    public int nodes() {
        return open.size();
    }

    /** Whether branching can raise the bound no further. */
    public boolean isDone() {
        return begun && (open.isEmpty() || undecided(open.element()).isEmpty());
    }

    /**
     * @param enough asked between nodes
     * @param stop asked all the time; the node under way is then lost
     */
    public void advance(BooleanSupplier enough, BooleanSupplier stop) {
        try (Simplex simplex = new Simplex(part, task.clock(), stop)) {
            if (!begun) {
                byte[] none = new byte[binaries.length];
                Arrays.fill(none, (byte) -1);
                Node root = solve(simplex, none, null);
                if (root == null) {
                    return;
                }
                open.add(root);
                begun = true;
            }
            boolean goesOn = true;
            while (goesOn && !isDone() && !enough.getAsBoolean()) {
                goesOn = split(simplex, open.element());
            }
        }
    }

    /** Returns false if it was stopped. */
    private boolean split(Simplex simplex, Node node) {
        List<Node> best = List.of();
        double bestScore = -1;
        List<Integer> undecided = undecided(node);
        for (int index = 0; index < Math.min(TRIALS, undecided.size()); index++) {
            int binary = undecided.get(index);
            if (index > 0 && !Double.isNaN(gains[binary][1])) {
                break;
            }
            List<Node> children = children(simplex, node, binary);
            if (children.size() < 2) {
                return false;
            }
            if (score(node, binary) > bestScore) {
                bestScore = score(node, binary);
                best = children;
            }
        }
        open.remove();
        open.addAll(best);
        return true;
    }

    private List<Node> children(Simplex simplex, Node node, int binary) {
        List<Node> children = new ArrayList<>();
        for (byte side = 0; side < 2; side++) {
            byte[] chosen = node.chosen().clone();
            chosen[binary] = side;
            Node child = solve(simplex, chosen, node);
            if (child == null) {
                break;
            }
            children.add(child);
            // A side without solutions counts as a tenth more, so that it does not outweigh all later nodes.
            double gain = Double.isFinite(child.bound()) ? child.bound() - node.bound() : Math.abs(node.bound()) / 10;
            gains[binary][side] = gain / Math.abs(side - node.values()[binary]);
        }
        return children;
    }

    /** Those never tried come first, then the most promising. */
    private List<Integer> undecided(Node node) {
        double[] values = node.values();
        return IntStream.range(0, values.length)
                .filter(binary -> values[binary] > WHOLE && values[binary] < 1 - WHOLE)
                .boxed()
                .sorted(Comparator.comparing((Integer binary) -> !Double.isNaN(gains[binary][1]))
                        .thenComparingDouble(binary ->
                                Double.isNaN(gains[binary][1]) ? Math.abs(values[binary] - 0.5) : -score(node, binary)))
                .toList();
    }

    private double score(Node node, int binary) {
        double least = 1e-6 * (1e-3 + Math.abs(node.bound()));
        double value = node.values()[binary];
        return Math.max(least, gains[binary][0] * value) * Math.max(least, gains[binary][1] * (1 - value));
    }

    private @Nullable Node solve(Simplex simplex, byte[] chosen, @Nullable Node parent) {
        IntStream.range(0, chosen.length)
                .forEach(binary ->
                        simplex.limit(binaries[binary], Math.max(0, chosen[binary]), chosen[binary] == 0 ? 0 : 1));
        Simplex.Answer answer = simplex.solve(parent == null ? null : parent.basis());
        if (answer == null) {
            return null;
        }
        return new Node(
                chosen,
                Math.max(answer.value(), parent == null ? Double.NEGATIVE_INFINITY : parent.bound()),
                Arrays.stream(binaries)
                        .mapToDouble(column -> answer.columns()[column])
                        .toArray(),
                answer.basis());
    }
}
