package org.kilotakt.solver.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.kilotakt.solver.engine.RandomSource;

/** The ways to a first schedule: dispatch rules, and serial generation from lists. The most promising come first. */
final class Construction {
    static final double SECONDS_PER_OPERATION = 5e-6;

    private static final double URGING = 1.5;

    private final Problem problem;
    private final Instance instance;
    private final Sequences sequences;
    private final SerialGeneration generation;
    /** The slot by which each operation's job should end. */
    private final int[] dues;

    private final double[] urgencies;
    private final int[] leastSlots;

    Construction(Problem problem, IncrementalCosts costs) {
        this.problem = problem;
        instance = problem.instance;
        sequences = costs.sequences;
        generation = new SerialGeneration(problem, costs);
        leastSlots = Arrays.stream(instance.operations)
                .mapToInt(Operation::leastSlots)
                .toArray();
        dues = IntStream.range(0, instance.size()).map(this::dueOf).toArray();
        urgencies = Arrays.stream(instance.operations)
                .mapToDouble(operation -> 1e-6 + instance.weights[operation.job()])
                .toArray();
    }

    /** Each leaves a whole schedule in the sequences, which may break rules. */
    List<Runnable> rules() {
        List<Runnable> byDueDate = List.of(
                () -> dispatch(apparentTardinessCost(4, 6, 0), 0),
                () -> dispatch(apparentTardinessCost(2, 1, 0), 0.5),
                () -> dispatch(apparentTardinessCost(6, 0.5, 0), 1),
                () -> jobByJob(op -> dues[op], 1),
                () -> dispatch(apparentTardinessCost(1, 2, 2), 0),
                () -> dispatch(apparentTardinessCost(3, 2, 1), 0));
        List<Runnable> byWork = List.of(
                () -> dispatch(
                        (op, way, now, changeover) ->
                                instance.tails[op] + 2 * leastSlots[op] - way.slots() - 4.0 * changeover,
                        0.5),
                () -> dispatch(
                        (op, way, now, changeover) ->
                                instance.tails[op] - 4.0 * (way.slots() - leastSlots[op]) - 16.0 * changeover,
                        4),
                () -> jobByJob(
                        op -> instance.heads[op]
                                + (instance.tails[op] + leastSlots[op])
                                        / (1e-3 + instance.weights[instance.operations[op].job()]),
                        1));
        boolean dated = Arrays.stream(dues).distinct().count() > 1 || problem.names(FigureIndex.TARDINESS);
        List<Runnable> rules = new ArrayList<>(dated ? byDueDate : byWork);
        rules.addAll(!dated ? byDueDate.subList(1, 2) : problem.names(FigureIndex.TARDINESS) ? List.of() : byWork);
        if (instance.plan.anchor() != null) {
            rules.add(0, this::asBefore);
        }
        return rules;
    }

    /**
     * Makes the jobs that are late in the present sequences more urgent for the next rule, by so much as they are late.
     * Returns false if none is.
     */
    boolean hurryLateJobs() {
        boolean late = false;
        for (int job = 0; job < instance.jobs(); job++) {
            int last = instance.firstOfJob[job + 1] - 1;
            SlotCalendar calendar = sequences.way[last].calendar();
            int lateness = calendar.rank(sequences.end[last]) - calendar.rank(dueOf(last));
            for (int op = instance.firstOfJob[job]; op <= last && lateness > 0; op++) {
                dues[op] =
                        calendar.slotOfRank(Math.max(0, calendar.rank(dues[op]) - lateness - (int) instance.meanSlots));
                urgencies[op] *= URGING;
                late = true;
            }
        }
        return late;
    }

    private int dueOf(int op) {
        double due = problem.names(FigureIndex.TARDINESS)
                ? instance.dues[instance.operations[op].job()] / instance.slotHours
                : SlotCalendar.NEVER;
        return (int) Math.max(0, Math.min(problem.deadlines[op] + instance.tails[op], due + FigureIndex.NOISE));
    }

    /** For a plan in which the rules find nothing valid. */
    void atRandom(RandomSource random) {
        double noise = random.between(0.01, 1) * instance.slots;
        double[] keys = IntStream.range(0, instance.size())
                .mapToDouble(op -> dues[op] + noise * random.share())
                .toArray();
        jobByJob(op -> keys[op], random.between(0.1, 4));
    }

    private void dispatch(Dispatching.PriorityRule rule, double thrift) {
        generation.thrift = thrift;
        new Dispatching(sequences, generation, rule).run();
    }

    /**
     * After Vepsalainen and Morton, with the set-up term of Lee, Bhaskaran and Pinedo; in logarithms.
     *
     * @param lookAhead in mean operations: so much slack takes a factor of e off the rating
     * @param setupScale likewise for the changeover, in quarters of one
     * @param waiting each later operation of a job is expected to wait so many times its length
     */
    private Dispatching.PriorityRule apparentTardinessCost(double lookAhead, double setupScale, double waiting) {
        double[] ratios = IntStream.range(0, instance.size())
                .mapToDouble(op -> Math.log(urgencies[op] / leastSlots[op]))
                .toArray();
        return (op, way, now, changeover) -> {
            double slack = way.calendar().rank(dues[op])
                    - way.calendar().rank(now)
                    - way.slots()
                    - (1 + waiting) * instance.tails[op];
            return ratios[op]
                    - (Math.max(0, slack) / lookAhead + (4 * changeover + way.slots() - leastSlots[op]) / setupScale)
                            / instance.meanSlots;
        };
    }

    /** @param key of a job's first operation */
    private void jobByJob(IntToDoubleFunction key, double thrift) {
        generation.thrift = thrift;
        generation.begin();
        IntStream.range(0, instance.jobs())
                .boxed()
                .sorted(Comparator.comparingDouble(job -> key.applyAsDouble(instance.firstOfJob[job])))
                .flatMapToInt(job -> IntStream.range(instance.firstOfJob[job], instance.firstOfJob[job + 1]))
                .forEach(op -> place(op, Sequences.NONE));
    }

    /** The earlier schedule in its order, with nothing sooner than it was; then the new work. */
    private void asBefore() {
        generation.thrift = 0;
        generation.begin();
        IntFunction<Operation.Stretch> first = op -> instance.operations[op].earlier()[0];
        List<Integer> known = IntStream.of(instance.movable)
                .filter(op -> instance.operations[op].earlier().length > 0)
                .boxed()
                .sorted(Comparator.comparingInt(op -> first.apply(op).from()))
                .toList();
        known.forEach(op -> generation.holdBack(op, first.apply(op).from()));
        known.forEach(op -> place(op, first.apply(op).machine()));
        IntStream.of(instance.movable).forEach(op -> place(op, Sequences.NONE));
    }

    private void place(int op, int favourite) {
        for (Operation.Arc arc : instance.operations[op].predecessors()) {
            if (!sequences.isPlaced(arc.other())) {
                place(arc.other(), Sequences.NONE);
            }
        }
        if (!sequences.isPlaced(op)) {
            generation.place(op, favourite);
        }
    }
}
