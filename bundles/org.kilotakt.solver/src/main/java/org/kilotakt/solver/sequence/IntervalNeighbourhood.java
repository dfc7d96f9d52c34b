package org.kilotakt.solver.sequence;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.engine.NativeLibraries;
import org.kilotakt.solver.engine.Stopwatch;

/**
 * Lets CP-SAT plan some operations anew, on intervals, for a goal of time. Those before them stay where they are, and
 * the others keep their machines and order. The model need not know every rule, since its answer is checked like any move.
 */
final class IntervalNeighbourhood {
    /** Of CP-SAT's own count of work. */
    private static final double UNITS_EACH = 0.08;

    private static final double SECONDS_PER_UNIT = 3;
    private static final double SECONDS_PER_OPERATION = 2e-5;

    private final Problem problem;
    private final Instance instance;
    private final Sequences sequences;
    private final BitSet free;
    private final CpModel model = new CpModel();
    private final IntVar[] starts;
    private final IntVar[] ends;
    private final List<List<Choice>> byMachine = new ArrayList<>();
    private final List<Choice> choices = new ArrayList<>();

    private record Choice(int op, Way way, Literal taken, IntervalVar interval) {}

    /** @param begin nothing moves that starts before this slot */
    IntervalNeighbourhood(Problem problem, Sequences sequences, BitSet free, int begin) {
        NativeLibraries.loadOrTools();
        this.problem = problem;
        this.sequences = sequences;
        this.free = free;
        instance = problem.instance;
        starts = new IntVar[instance.size()];
        ends = new IntVar[instance.size()];
        Arrays.stream(instance.machines).forEach(machine -> byMachine.add(new ArrayList<>()));
        for (int op = 0; op < instance.size(); op++) {
            addOperation(op, begin);
        }
        IntStream.range(0, instance.size()).forEach(this::addWaits);
        Arrays.stream(instance.machines).forEach(this::addMachine);
        IntStream.range(0, instance.resources.size()).forEach(this::addResource);
        addGoal();
    }

    /** Whether nothing depends on the time of day, and the goal is one sum of times. */
    static boolean suits(Problem problem) {
        Instance instance = problem.instance;
        return problem.sumsTimes()
                && instance.isClassic
                && problem.terms.length == 1
                && problem.terms[0].used().length > 0
                && problem.limits.length == 0
                && !problem.rules.restrictsLoad()
                && instance.ignoresTimeOfDay();
    }

    /** What CP-SAT found, and whether that is the best for these operations. */
    record Outcome(@Nullable Placements placements, boolean proven) {}

    Outcome solve(Stopwatch clock, double seconds, int seed) {
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setMaxDeterministicTime(UNITS_EACH)
                .setMaxTimeInSeconds(clock.countsWork() ? Double.POSITIVE_INFINITY : Math.max(0.01, seconds))
                .setNumWorkers(1)
                .setRandomSeed(seed)
                .setLinearizationLevel(0)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0)
                .setMaxPresolveIterations(1)
                .setCatchSigintSignal(false);
        CpSolverStatus status = solver.solve(model);
        clock.spend(0.002
                + SECONDS_PER_OPERATION * instance.size()
                + SECONDS_PER_UNIT * solver.response().getDeterministicTime());
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            return new Outcome(null, false);
        }
        Placements placements = sequences.copy();
        Arrays.setAll(placements.starts, op -> (int) solver.value(starts[op]));
        choices.stream()
                .filter(choice -> solver.booleanValue(choice.taken))
                .forEach(choice -> placements.ways[choice.op] = choice.way);
        return new Outcome(placements, status == CpSolverStatus.OPTIMAL);
    }

    private void addOperation(int op, int begin) {
        Operation operation = instance.operations[op];
        boolean stays = operation.isFixed() || sequences.start[op] < begin;
        Way[] ways = free.get(op) && !stays ? operation.ways() : new Way[] {sequences.way[op]};
        int earliest = stays ? sequences.start[op] : Math.max(begin, instance.heads[op]);
        starts[op] = model.newIntVar(earliest, stays ? earliest : problem.deadlines[op], "");
        ends[op] = model.newIntVar(earliest, problem.deadlines[op], "");
        model.addHint(starts[op], sequences.start[op]);
        model.addHint(ends[op], sequences.end[op]);
        LinearExprBuilder end = LinearExpr.newBuilder().add(starts[op]);
        List<Literal> taken = new ArrayList<>();
        for (Way way : ways) {
            Literal chosen = ways.length == 1 ? model.trueLiteral() : hinted(way == sequences.way[op]);
            Choice choice = new Choice(
                    op, way, chosen, model.newOptionalFixedSizeIntervalVar(starts[op], way.slots(), chosen, ""));
            choices.add(choice);
            byMachine.get(way.machine().index).add(choice);
            taken.add(chosen);
            end.addTerm(chosen, way.slots());
        }
        model.addExactlyOne(taken);
        model.addEquality(ends[op], end);
    }

    private void addWaits(int op) {
        for (Operation.Arc arc : instance.operations[op].predecessors()) {
            model.addLinearConstraint(
                    LinearExpr.newBuilder().add(starts[op]).addTerm(ends[arc.other()], -1),
                    arc.leastWait(),
                    arc.mostWait());
        }
    }

    private BoolVar hinted(boolean value) {
        BoolVar variable = model.newBoolVar("");
        model.addHint(variable, value ? 1 : 0);
        return variable;
    }

    private void addMachine(Workstation machine) {
        int before = Sequences.NONE;
        for (int op = sequences.first[machine.firstLane]; op != Sequences.NONE; op = sequences.next[op]) {
            if (!free.get(op)) {
                if (before != Sequences.NONE) {
                    model.addLessOrEqual(ends[before], starts[op]);
                }
                before = op;
            }
        }
        List<Choice> own = byMachine.get(machine.index);
        if (machine.hasSetups) {
            addCircuit(machine, own);
        }
        if (own.stream().anyMatch(choice -> free.get(choice.op))) {
            model.addNoOverlap(own.stream().map(Choice::interval).toList());
        }
    }

    /** Node 0 is the machine's opening. Two operations that are not free follow each other only in their present order. */
    private void addCircuit(Workstation machine, List<Choice> own) {
        CircuitConstraint circuit = model.addCircuit();
        circuit.addArc(0, 0, model.newBoolVar(""));
        for (int to = 0; to < own.size(); to++) {
            Choice second = own.get(to);
            circuit.addArc(to + 1, to + 1, second.taken.not());
            circuit.addArc(to + 1, 0, model.newBoolVar(""));
            for (int from = -1; from < own.size(); from++) {
                Choice first = from < 0 ? null : own.get(from);
                int op = first == null ? Sequences.NONE : first.op;
                if (op != second.op
                        && (free.get(second.op)
                                || op != Sequences.NONE && free.get(op)
                                || keptBefore(second.op) == op)) {
                    BoolVar follows = model.newBoolVar("");
                    int changeover = machine.setups.slots(
                            first == null ? machine.opening.setup() : first.way.setup(), second.way.setup());
                    circuit.addArc(from + 1, to + 1, follows);
                    model.addLessOrEqual(
                                    first == null
                                            ? LinearExpr.constant(changeover)
                                            : LinearExpr.affine(ends[op], 1, changeover),
                                    starts[second.op])
                            .onlyEnforceIf(follows);
                }
            }
        }
    }

    private int keptBefore(int op) {
        int before = sequences.previous[op];
        while (before != Sequences.NONE && free.get(before)) {
            before = sequences.previous[before];
        }
        return before;
    }

    private void addResource(int resource) {
        if (instance.resources.get(resource) instanceof UsageTable.Pool pool
                && !pool.inShares()
                && Double.isFinite(pool.capacity()[0])) {
            CumulativeConstraint cumulative = model.addCumulative(
                    (long) Arrays.stream(pool.capacity()).min().orElse(0));
            for (Choice choice : choices) {
                SlotUsage usage = choice.way.usage();
                int index = Arrays.binarySearch(usage.resources, resource);
                if (index >= 0) {
                    cumulative.addDemand(choice.interval, (long) Math.ceil(usage.amounts[index]));
                }
            }
        }
    }

    private void addGoal() {
        double[] weights = problem.terms[0].weights();
        List<IntVar> variables = new ArrayList<>();
        List<Double> factors = new ArrayList<>();
        BiConsumer<Double, LinearArgument[]> addMaximum = (factor, parts) -> {
            if (factor > 0) {
                IntVar maximum = model.newIntVar(0, instance.slots, "");
                Arrays.stream(parts).forEach(part -> model.addLessOrEqual(part, maximum));
                variables.add(maximum);
                factors.add(factor);
            }
        };
        IntVar[] jobEnds = IntStream.range(0, instance.jobs())
                .mapToObj(job -> ends[instance.lastOf(job)])
                .toArray(IntVar[]::new);
        addMaximum.accept(weights[FigureIndex.MAKESPAN], jobEnds);
        for (int job = 0; job < instance.jobs(); job++) {
            long due = (long)
                    Math.max(0, Math.min(instance.slots, instance.dues[job] / instance.slotHours + FigureIndex.NOISE));
            addMaximum.accept(
                    weights[FigureIndex.FLOW_TIME] * instance.weights[job], new LinearArgument[] {jobEnds[job]});
            addMaximum.accept(
                    weights[FigureIndex.TARDINESS] * instance.weights[job],
                    new LinearArgument[] {LinearExpr.affine(jobEnds[job], 1, -due)});
        }
        model.minimize(new DoubleLinearExpr(
                variables.toArray(IntVar[]::new),
                factors.stream().mapToDouble(factor -> factor).toArray(),
                0));
    }
}
