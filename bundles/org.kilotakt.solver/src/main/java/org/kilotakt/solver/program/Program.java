package org.kilotakt.solver.program;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Tolerance;

/** Variables and rows, without a goal. It is built on one thread, and grows under its lock after that; engines get a {@link Matrix}. */
public final class Program {
    /** A whole-numbered variable with more values than this is no help to any solver. */
    private static final double MOST_STEPS = 1e7;

    private final List<Variable> variables = new ArrayList<>();
    private final List<Constraint> rows = new ArrayList<>();
    private final List<List<IntervalTask>> sequences = new ArrayList<>();
    private final List<Network> networks = new ArrayList<>();
    private final Map<Integer, Derivation> derivations = new LinkedHashMap<>();
    private final List<Map.Entry<Linear, Supplier<List<Constraint>>>> sharpeners = new ArrayList<>();
    private final Map<Supplier<List<Constraint>>, List<Constraint>> sharper = new IdentityHashMap<>();

    private final Set<Constraint> redundant = Collections.newSetFromMap(new IdentityHashMap<>());
    private final boolean exported;
    private int refinements;

    public Program() {
        this(false);
    }

    private Program(boolean exported) {
        this.exported = exported;
    }

    /** One that people read, and that is solved once: a derived variable is in its own unit, and needs no refinement. */
    public static Program forExport() {
        return new Program(true);
    }

    /** Cuts that tighten the relaxation of the sum, but are too many for branch and cut. */
    public void sharpen(Linear sum, Supplier<List<Constraint>> tighter) {
        sharpeners.add(Map.entry(sum, tighter));
    }

    /** The rows that this adds follow from the others. They help to branch, but are long, and slow every step of the simplex method. */
    public void addRedundant(Runnable adding) {
        int first = rows.size();
        adding.run();
        redundant.addAll(rows.subList(first, rows.size()));
    }

    /** One of its matrices without the {@link #addRedundant redundant} rows. */
    public Matrix lean(Matrix matrix) {
        return matrix.without(redundant);
    }

    public Linear binary(VariableName name) {
        return decision(name.origin().subject(), 1, false, name);
    }

    /** A binary that is 0 in a plant at rest. */
    public Linear option(VariableName name) {
        return decision(name.origin().subject(), 1, true, name);
    }

    /** How many alike things begin on a machine. */
    public Linear count(String machine, int most, VariableName name) {
        return decision(machine, most, false, name);
    }

    public Linear integer(int low, int high, VariableName name) {
        return add(new Variable(Variable.Kind.INTEGER, low, high, null, name));
    }

    /** A whole number that the integers fix through rows. */
    public Linear implied(int high, VariableName name) {
        return add(new Variable(Variable.Kind.IMPLIED, 0, high, null, name));
    }

    public Linear continuous(double high, VariableName name) {
        return high > 0 ? add(new Variable(Variable.Kind.CONTINUOUS, 0, high, null, name)) : Linear.ZERO;
    }

    public void atMost(Linear left, Linear right, RowOrigin origin) {
        add(new Constraint(left.minus(right), false, origin));
    }

    public void equal(Linear left, Linear right, RowOrigin origin) {
        add(new Constraint(left.minus(right), true, origin));
    }

    /** See {@link Network}. Each flow is a single variable. */
    public void route(
            int units,
            int nodes,
            int[] from,
            int[] to,
            List<Linear> flows,
            Network.@Nullable Volume volume,
            RowOrigin origin) {
        List<List<Linear>> balances =
                Stream.<List<Linear>>generate(ArrayList::new).limit(nodes).toList();
        balances.get(0).add(Linear.of(units));
        for (int arc = 0; arc < from.length; arc++) {
            balances.get(from[arc]).add(flows.get(arc).times(-1));
            balances.get(to[arc]).add(flows.get(arc));
        }
        List<Constraint> own = balances.subList(0, nodes - 1).stream()
                .map(parts -> new Constraint(Linear.sum(parts), true, origin))
                .toList();
        rows.addAll(own);
        networks.add(new Network(
                units,
                nodes,
                from,
                to,
                flows.stream().mapToInt(flow -> flow.variable(0)).toArray(),
                own,
                volume));
    }

    public void oneAtATime(List<IntervalTask> tasks) {
        sequences.add(tasks);
    }

    public synchronized Linear max(List<Linear> options, RowOrigin origin) {
        Linear surest =
                options.stream().max(Comparator.comparingDouble(Linear::low)).orElse(Linear.ZERO);
        List<Linear> open = Stream.concat(
                        Stream.of(surest),
                        options.stream().filter(option -> option != surest && option.high() > surest.low()))
                .toList();
        if (open.size() == 1) {
            return surest;
        }
        if (surest.size() == 0 && open.size() == 2 && open.get(1).low() >= surest.low()) {
            return open.get(1);
        }
        Linear result = standingFor(
                open,
                surest.low(),
                open.stream().mapToDouble(Linear::high).max().orElseThrow(),
                origin.name(origin.rule(), lastSlotOf(open)));
        derivations.put(result.variable(0), new Maximum(this, result, open, origin));
        return result;
    }

    public Linear min(List<Linear> options, RowOrigin origin) {
        return max(options.stream().map(option -> option.times(-1)).toList(), origin)
                .times(-1);
    }

    public Linear positivePart(Linear sum, RowOrigin origin) {
        return max(List.of(Linear.ZERO, sum), origin);
    }

    /** Makes later matrices exact at an engine's answer to one. */
    public synchronized void refine(Matrix matrix, double[] raw) {
        double[] settled = matrix.settle(raw);
        boolean refined = false;
        for (Map.Entry<Integer, Derivation> each : derivations.entrySet()) {
            refined |= matrix.uses(each.getKey())
                    && each.getValue() instanceof Approximation estimate
                    && estimate.refine(raw, settled);
        }
        refinements += refined ? 1 : 0;
    }

    /** A matrix is less exact than a new one would be if this has risen since it was made. */
    public synchronized int refinements() {
        return refinements;
    }

    /** 1 if the sum exceeds the level, else 0. */
    public Linear exceeds(Linear sum, double level, RowOrigin origin) {
        if (!Tolerance.oversteps(sum.high(), level) || Tolerance.oversteps(sum.low(), level)) {
            return Linear.of(Tolerance.oversteps(sum.low(), level) ? 1 : 0);
        }
        Linear flag = integer(0, 1, origin.name(origin.rule() + " passed", lastSlotOf(List.of(sum))));
        derivations.put(flag.variable(0), new Threshold(flag, sum, level, origin));
        return flag;
    }

    /** One variable in place of the sum. */
    public Linear shorten(Linear sum, RowOrigin origin) {
        if (sum.size() <= 1) {
            return sum;
        }
        Linear name = standingFor(
                List.of(sum), sum.low(), sum.high(), origin.name(origin.rule() + " level", lastSlotOf(List.of(sum))));
        derivations.put(name.variable(0), new Alias(name, sum, new Constraint(name.minus(sum), true, origin)));
        return name;
    }

    /** The distance between the values that a sum can take, if they lie on a grid. */
    public OptionalDouble stepOf(Linear sum) {
        return isWhole(sum) ? sum.commonFactor() : OptionalDouble.empty();
    }

    /** The program for one goal: its own rows, these too, and the rows of the derived variables that they reach. */
    public synchronized Matrix minimize(Linear objective, List<Constraint> limits) {
        List<Constraint> active = new ArrayList<>(rows);
        limits.forEach(limit -> active.add(onGrid(limit)));
        Map<Constraint, Integer> defined = new IdentityHashMap<>();
        BitSet reached = new BitSet();
        for (int next = -1; next < active.size(); next++) {
            Linear sum = next < 0 ? objective : active.get(next).sum();
            boolean equality = next >= 0 && active.get(next).equality();
            int own = next < 0 ? -1 : defined.getOrDefault(active.get(next), -1);
            for (int term = 0; term < sum.size(); term++) {
                int variable = sum.variable(term);
                // A row that defines a variable from one side is no reason to define it from the other.
                if (variable != own && derivations.containsKey(variable)) {
                    (equality ? Stream.of(true, false) : Stream.of(sum.factor(term) > 0))
                            .flatMap(pushedDown -> reach(variable, pushedDown, reached).stream())
                            .filter(row -> defined.putIfAbsent(row, variable) == null)
                            .forEach(active::add);
                }
            }
        }
        return new Matrix(
                List.copyOf(variables),
                active,
                List.copyOf(sequences),
                List.copyOf(networks),
                objective,
                List.copyOf(derivations.values()));
    }

    /** One of its matrices with the rows of {@link #sharpen}. It serves only for bounds. */
    public synchronized Matrix sharpened(Matrix matrix) {
        List<Constraint> all = new ArrayList<>(matrix.rows());
        sharpeners.stream()
                .filter(each ->
                        each.getKey().size() > 0 && matrix.uses(each.getKey().variable(0)))
                .forEach(each -> all.addAll(sharper.computeIfAbsent(each.getValue(), Supplier::get)));
        return new Matrix(List.copyOf(variables), all, List.of(), List.of(), matrix.objective(), List.of());
    }

    /** A binary that says which of several sums a derived variable equals. */
    Linear selector(Linear derived, int option) {
        VariableName name = variables.get(derived.variable(0)).name();
        return integer(0, 1, name.origin().name(name.what() + " is option " + (option + 1), name.slot()));
    }

    boolean isExported() {
        return exported;
    }

    Linear between(double low, double high, VariableName name) {
        return add(new Variable(Variable.Kind.CONTINUOUS, low, high, null, name));
    }

    Linear derive(double low, double high, VariableName name, Function<Linear, Derivation> derivation) {
        Linear result = between(low, high, name);
        derivations.put(result.variable(0), derivation.apply(result));
        return result;
    }

    private Linear decision(String owner, int most, boolean optional, VariableName name) {
        return add(new Variable(Variable.Kind.INTEGER, 0, most, new Variable.Spot(owner, name.slot(), optional), name));
    }

    int lastSlotOf(List<Linear> sums) {
        int last = VariableName.HORIZON;
        for (Linear sum : sums) {
            for (int term = 0; term < sum.size(); term++) {
                last = Math.max(last, variables.get(sum.variable(term)).name().slot());
            }
        }
        return last;
    }

    private List<Constraint> reach(int variable, boolean pushedDown, BitSet reached) {
        int key = 2 * variable + (pushedDown ? 1 : 0);
        Derivation derivation = reached.get(key) ? null : derivations.get(variable);
        reached.set(key);
        return derivation == null ? List.of() : pushedDown ? derivation.notBelow() : derivation.notAbove();
    }

    /** Counts in whole steps where all the sums do, which lets CP-SAT take the program. */
    private Linear standingFor(List<Linear> sums, double low, double high, VariableName name) {
        double size = !exported ? gridOf(sums).orElse(0) : 0;
        if (size == 0 || Math.max(Math.abs(low), Math.abs(high)) > MOST_STEPS * size) {
            return add(new Variable(Variable.Kind.CONTINUOUS, low, high, null, name));
        }
        return add(new Variable(
                        Variable.Kind.IMPLIED,
                        Math.floor(low / size + 1e-6),
                        Math.ceil(high / size - 1e-6),
                        null,
                        name))
                .times(size);
    }

    /** What all values of these sums are whole multiples of. */
    OptionalDouble gridOf(List<Linear> sums) {
        return sums.stream().allMatch(this::isWhole)
                ? Numbers.commonStep(sums.stream()
                        .flatMapToDouble(sum -> DoubleStream.concat(
                                DoubleStream.of(sum.constant()),
                                IntStream.range(0, sum.size()).mapToDouble(sum::factor)))
                        .distinct()
                        .boxed()
                        .toList())
                : OptionalDouble.empty();
    }

    private boolean isWhole(Linear sum) {
        return IntStream.range(0, sum.size())
                .allMatch(term -> variables.get(sum.variable(term)).isWhole());
    }

    private Linear add(Variable variable) {
        variables.add(variable);
        return Linear.variable(variables.size() - 1, variable.low(), variable.high());
    }

    private void add(Constraint row) {
        if (row.sum().size() > 0 || !row.holdsIn(new double[0])) {
            rows.add(onGrid(row));
        }
    }

    /**
     * Where a row's sum can only take values on a grid, its limit moves down onto that grid. This is tighter, and a limit
     * just beside a whole number is what solvers get wrong.
     */
    private Constraint onGrid(Constraint row) {
        Linear sum = row.sum();
        double step = row.equality() || sum.constant() == 0 ? 0 : stepOf(sum).orElse(0);
        if (step == 0) {
            return row;
        }
        double steps = Math.floor((1e-7 + 1e-9 * Math.abs(sum.constant()) - sum.constant()) / step);
        return new Constraint(sum.plus(-sum.constant()).plus(-steps * step), false, row.origin());
    }
}
