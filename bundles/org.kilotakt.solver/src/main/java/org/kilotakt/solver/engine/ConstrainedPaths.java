package org.kilotakt.solver.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kilotakt.solver.program.Network;

/**
 * Shortest paths that have a network's exact volume, by dynamic programming over nodes and volume. Prices alone let a
 * relaxation mix a path with too much work and one with too little.
 */
final class ConstrainedPaths {
    private static final long MOST_CELLS = 40_000_000;
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final Network network;
    private final int[] amounts;
    private final double[] costs;

    /** The volumes that a path can have at each node, and still end with the total. */
    private final int[] least;

    private final int[] most;

    /** @param costs by variable */
    ConstrainedPaths(Network network, Network.Volume volume, double[] costs) {
        this.network = network;
        this.costs = costs;
        amounts = volume.amounts();
        int nodes = network.nodes();
        least = new int[nodes];
        most = new int[nodes];
        int[] ahead = new int[nodes];
        for (int arc = 0; arc < network.arcs(); arc++) {
            most[network.to()[arc]] = Math.min(
                    volume.total(), Math.max(most[network.to()[arc]], most[network.from()[arc]] + amounts[arc]));
        }
        for (int arc = network.arcs() - 1; arc >= 0; arc--) {
            ahead[network.from()[arc]] = Math.max(ahead[network.from()[arc]], ahead[network.to()[arc]] + amounts[arc]);
        }
        Arrays.setAll(least, node -> Math.max(0, volume.total() - ahead[node]));
    }

    long cells() {
        return IntStream.range(0, least.length).mapToLong(this::width).sum();
    }

    boolean fits() {
        return cells() <= MOST_CELLS;
    }

    /** Returns the length of the shortest path, and enters for each arc's variable that of the shortest through it. */
    double measure(double[] through) {
        double[][] before = IntStream.range(0, least.length)
                .mapToObj(node -> unreached(width(node)))
                .toArray(double[][]::new);
        Arrays.fill(before[0], 0);
        for (int arc = 0; arc < network.arcs(); arc++) {
            forward(arc, before[network.from()[arc]], before[network.to()[arc]]);
        }
        int sink = least.length - 1;
        double shortest = before[sink].length == 0 ? NEVER : before[sink][0];
        // From the end back, each node's row is replaced by the lengths from it to the sink.
        Arrays.fill(before[sink], 0);
        int arc = network.arcs() - 1;
        for (int node = sink - 1; node >= 0; node--) {
            double[] after = unreached(width(node));
            for (; arc >= 0 && network.from()[arc] == node; arc--) {
                through[network.variables()[arc]] = backward(arc, before[node], after, before[network.to()[arc]]);
            }
            before[node] = after;
        }
        return shortest;
    }

    private void forward(int arc, double[] source, double[] target) {
        double cost = costs[network.variables()[arc]];
        int shift = shiftOf(arc);
        for (int cell = Math.max(0, -shift); cell < Math.min(source.length, target.length - shift); cell++) {
            if (source[cell] + cost < target[cell + shift]) {
                target[cell + shift] = source[cell] + cost;
            }
        }
    }

    private double backward(int arc, double[] before, double[] after, double[] onward) {
        double cost = costs[network.variables()[arc]];
        int shift = shiftOf(arc);
        double shortest = NEVER;
        for (int cell = Math.max(0, -shift); cell < Math.min(before.length, onward.length - shift); cell++) {
            double rest = cost + onward[cell + shift];
            after[cell] = rest < after[cell] ? rest : after[cell];
            shortest = before[cell] + rest < shortest ? before[cell] + rest : shortest;
        }
        return shortest;
    }

    private int shiftOf(int arc) {
        return least[network.from()[arc]] + amounts[arc] - least[network.to()[arc]];
    }

    private int width(int node) {
        return Math.max(0, most[node] - least[node] + 1);
    }

    private static double[] unreached(int width) {
        double[] row = new double[width];
        Arrays.fill(row, NEVER);
        return row;
    }
}
