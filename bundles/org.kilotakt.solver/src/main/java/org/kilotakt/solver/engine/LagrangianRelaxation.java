package org.kilotakt.solver.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.program.ColumnIndex;
import org.kilotakt.solver.program.Constraint;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Network;
import org.kilotakt.solver.program.Variable;

/**
 * A matrix whose networks are tied together by prices on its other rows, and not by the rows themselves. At any prices
 * that gives a proven bound, by one shortest path in each network. Column generation finds the best prices.
 */
final class LagrangianRelaxation {
    private static final int MOST_ROUNDS = 2000;
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Prices lean this far towards the best so far, or they would swing from round to round. */
    private static final double DUAL_SMOOTHING = 0.6;

    private static final double SECONDS_PER_ROUND = 3e-4;
    private static final double SECONDS_PER_ARC = 1e-8;

    private final EngineTask task;
    private final Matrix matrix;
    private final List<Network> networks;
    private final List<Constraint> linking;
    private final double[] sizes;
    private final int[] others;
    private final double[] costs;
    private final double[] reduced;

    /** The linking rows by variable, each scaled to a largest factor of 1. */
    private final int[] firstEntry;

    private final int[] entryRows;
    private final double[] entryFactors;
    private final List<int[]> shortest = new ArrayList<>();
    private double[] bestPrices;
    private double bound = Double.NEGATIVE_INFINITY;

    LagrangianRelaxation(EngineTask task) {
        this.task = task;
        matrix = task.matrix();
        networks = matrix.networks();
        linking = linkingRowsOf(matrix);
        int count = matrix.variables().size();
        BitSet arcs = new BitSet();
        networks.forEach(network -> Arrays.stream(network.variables()).forEach(arcs::set));
        others = IntStream.range(0, count)
                .filter(variable -> matrix.uses(variable) && !arcs.get(variable))
                .toArray();
        costs = matrix.costs();
        reduced = new double[count];
        sizes = linking.stream()
                .map(Constraint::sum)
                .mapToDouble(sum -> IntStream.range(0, sum.size())
                        .mapToDouble(term -> Math.abs(sum.factor(term)))
                        .max()
                        .orElse(1))
                .toArray();
        ColumnIndex columns = new ColumnIndex(linking, count);
        firstEntry = columns.first;
        entryRows = columns.rows;
        entryFactors = columns.factors;
        Arrays.setAll(entryFactors, entry -> entryFactors[entry] / sizes[entryRows[entry]]);
        bestPrices = new double[linking.size()];
    }

    static List<Constraint> linkingRowsOf(Matrix matrix) {
        Set<Constraint> own = Collections.newSetFromMap(new IdentityHashMap<>());
        matrix.networks().forEach(network -> own.addAll(network.rows()));
        return matrix.rows().stream().filter(row -> !own.contains(row)).toList();
    }

    /** Returns the best bound; infinite if the task has no solution. */
    double solve(BooleanSupplier stop) {
        bound = boundAt(bestPrices, 1);
        if (bound == NEVER || linking.isEmpty()) {
            return bound;
        }
        double[] duals = new double[linking.size() + networks.size()];
        double penalty =
                20 * Math.max(1e-3, Arrays.stream(costs).map(Math::abs).max().orElse(0));
        try (MasterProblem master = new MasterProblem()) {
            begin(master, penalty);
            int raises = 0;
            for (int round = 0; round < MOST_ROUNDS && !stop.getAsBoolean(); round++) {
                task.clock().spend(SECONDS_PER_ROUND + SECONDS_PER_ARC * costs.length);
                double[] values = master.solve(duals).orElse(null);
                if (values == null) {
                    break;
                }
                double[] prices = IntStream.range(0, linking.size())
                        .mapToDouble(row -> linking.get(row).equality() ? -duals[row] : Math.max(0, -duals[row]))
                        .toArray();
                double value = master.value() + matrix.objective().constant();
                if (value - bound > 1e-8 * (1 + Math.abs(value))
                        && (price(master, prices, duals, DUAL_SMOOTHING) || price(master, prices, duals, 0))) {
                    continue;
                }
                // A positive bound without any costs is a Farkas certificate: there is no solution.
                boolean breaksRows =
                        Arrays.stream(values, 0, 2 * linking.size()).sum() > 1e-7;
                if (breaksRows && boundAt(prices, 0) > 1e-5 * penalty) {
                    return NEVER;
                } else if (!breaksRows || ++raises > 3) {
                    break;
                }
                penalty *= 30;
                for (int column = 0; column < 2 * linking.size(); column++) {
                    master.setCost(column, penalty);
                }
            }
        }
        return bound;
    }

    /**
     * Returns a bound, which may be better than the last.
     *
     * @param reducedCosts receives for each variable of an arc how far above that bound each solution is that uses it
     */
    double measure(double[] reducedCosts) {
        double total = boundAt(bestPrices, 1);
        for (Network network : networks) {
            double[] before = distances(network, new int[network.nodes()]);
            double[] after = new double[network.nodes()];
            Arrays.fill(after, 0, after.length - 1, NEVER);
            for (int arc = network.arcs() - 1; arc >= 0; arc--) {
                int variable = network.variables()[arc];
                double rest = reduced[variable] + after[network.to()[arc]];
                after[network.from()[arc]] = Math.min(after[network.from()[arc]], rest);
                reducedCosts[variable] = before[network.from()[arc]] + rest;
            }
            double shortest = before[before.length - 1];
            Network.Volume volume = network.volume();
            ConstrainedPaths exact = volume == null ? null : new ConstrainedPaths(network, volume, reduced);
            if (exact != null && exact.fits()) {
                task.clock().spend(SECONDS_PER_ARC * exact.cells());
                shortest = exact.measure(reducedCosts);
                total += shortest - before[before.length - 1];
            }
            for (int variable : network.variables()) {
                reducedCosts[variable] = Math.max(0, reducedCosts[variable] - shortest);
            }
        }
        return total;
    }

    private void begin(MasterProblem master, double penalty) {
        int rows = linking.size() + networks.size();
        IntStream.range(0, linking.size())
                .forEach(row -> master.addRow(
                        linking.get(row).equality() ? -constantOf(row) : Double.NEGATIVE_INFINITY, -constantOf(row)));
        networks.forEach(network -> master.addRow(network.units(), network.units()));
        for (int column = 0; column < 2 * linking.size(); column++) {
            double[] factors = new double[rows];
            factors[column / 2] = column % 2 == 0 ? 1 : -1;
            master.addColumn(penalty, 0, NEVER, factors);
        }
        for (int index : others) {
            Variable variable = matrix.variables().get(index);
            double[] factors = new double[rows];
            master.addColumn(addUp(new int[] {index}, factors), variable.low(), variable.high(), factors);
        }
        addPaths(master, null);
    }

    /** Returns whether it found a path that the master lacks. */
    private boolean price(MasterProblem master, double[] prices, double[] duals, double smoothing) {
        double[] tried = IntStream.range(0, prices.length)
                .mapToDouble(row -> smoothing * bestPrices[row] + (1 - smoothing) * prices[row])
                .toArray();
        double reached = boundAt(tried, 1);
        if (reached > bound) {
            bound = reached;
            bestPrices = tried;
        }
        return addPaths(master, duals);
    }

    private boolean addPaths(MasterProblem master, double @Nullable [] duals) {
        boolean added = false;
        for (int index = 0; index < networks.size(); index++) {
            double[] factors = new double[linking.size() + networks.size()];
            factors[linking.size() + index] = 1;
            double cost = addUp(shortest.get(index), factors);
            if (duals == null
                    || cost
                                    - IntStream.range(0, factors.length)
                                            .mapToDouble(row -> duals[row] * factors[row])
                                            .sum()
                            < -1e-6 - 1e-10 * Math.abs(cost)) {
                master.addColumn(cost, 0, NEVER, factors);
                added = true;
            }
        }
        return added;
    }

    /** Returns the variables' cost. */
    private double addUp(int[] variables, double[] factors) {
        double cost = 0;
        for (int variable : variables) {
            cost += costs[variable];
            for (int entry = firstEntry[variable]; entry < firstEntry[variable + 1]; entry++) {
                factors[entryRows[entry]] += entryFactors[entry];
            }
        }
        return cost;
    }

    private double constantOf(int row) {
        return linking.get(row).sum().constant() / sizes[row];
    }

    /** @param weight of the objective: 1, or 0 to ask whether there is any solution */
    private double boundAt(double[] prices, double weight) {
        for (int variable = 0; variable < costs.length; variable++) {
            double cost = weight * costs[variable];
            for (int entry = firstEntry[variable]; entry < firstEntry[variable + 1]; entry++) {
                cost += prices[entryRows[entry]] * entryFactors[entry];
            }
            reduced[variable] = task.fixed().get(variable) ? NEVER : cost;
        }
        double total = weight * matrix.objective().constant()
                + IntStream.range(0, prices.length)
                        .mapToDouble(row -> prices[row] * constantOf(row))
                        .sum();
        for (int index : others) {
            Variable variable = matrix.variables().get(index);
            total += Math.min(reduced[index] * variable.low(), reduced[index] * variable.high());
        }
        shortest.clear();
        for (Network network : networks) {
            int[] reachedBy = new int[network.nodes()];
            double length = distances(network, reachedBy)[network.nodes() - 1];
            if (length == NEVER) {
                return NEVER;
            }
            total += network.units() * length;
            IntStream.Builder path = IntStream.builder();
            for (int node = network.nodes() - 1; node > 0; node = network.from()[reachedBy[node]]) {
                path.add(network.variables()[reachedBy[node]]);
            }
            shortest.add(path.build().toArray());
        }
        return total;
    }

    private double[] distances(Network network, int[] reachedBy) {
        double[] distances = new double[network.nodes()];
        Arrays.fill(distances, 1, distances.length, NEVER);
        int[] from = network.from();
        int[] to = network.to();
        int[] variables = network.variables();
        for (int arc = 0; arc < from.length; arc++) {
            double distance = distances[from[arc]] + reduced[variables[arc]];
            if (distance < distances[to[arc]]) {
                distances[to[arc]] = distance;
                reachedBy[to[arc]] = arc;
            }
        }
        return distances;
    }
}
