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
    private final GroupPlacement placement;
    /** The slot by which each operation's job should end. */
    private final int[] dues;

    private final double[] urgencies;
    private final int[] leastSlots;

    Construction(Problem problem, IncrementalCosts costs) {
        this.problem = problem;
        instance = problem.instance;
        sequences = costs.sequences;
        placement = new GroupPlacement(problem, costs);
        leastSlots = Arrays.stream(instance.operations)
                .mapToInt(Operation::leastSlots)
                .toArray();
        dues = IntStream.range(0, instance.size())
                .map(op -> Math.min(
                        dueOf(op) + instance.tails[instance.lastOf(instance.operations[op].job())],
                        problem.deadlines[op] + instance.tails[op]))
                .map(due -> Math.max(0, due))
                .toArray();
        urgencies = Arrays.stream(instance.operations)
                .mapToDouble(operation -> 1e-6 + instance.weights[operation.job()])
                .toArray();
        passOnUrgency();
    }

    /** A part is as urgent as its assembly. */
    private void passOnUrgency() {
        for (int rank = instance.size() - 1; rank >= 0; rank--) {
            int op = instance.order[rank];
            for (Operation.Arc arc : instance.operations[op].successors()) {
                dues[op] = Math.min(dues[op], dues[arc.other()]);
                urgencies[op] = Math.max(urgencies[op], urgencies[arc.other()]);
            }
        }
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
        boolean dated = Arrays.stream(dues).distinct().count() > 1 || problem.countsLateness();
        List<Runnable> rules = new ArrayList<>(dated ? byDueDate : byWork);
        rules.addAll(!dated ? byDueDate.subList(1, 2) : problem.countsLateness() ? List.of() : byWork);
        if (instance.ties.hasOptionalJobs) {
            rules.add(
                    0,
                    () -> jobByJob(
                            op -> -instance.ties.priceOf(instance.operations[op].job())
                                    / (leastSlots[op] + instance.tails[op]),
                            1));
        }
        if (instance.plan.anchor() != null) {
            rules.add(0, () -> asBefore(false));
            if (IntStream.of(instance.movable).anyMatch(op -> instance.operations[op].earlier().length == 0)) {
                rules.add(1, () -> asBefore(true));
            }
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
            int last = instance.lastOf(job);
            SlotCalendar calendar = sequences.way[last].calendar();
            int lateness =
                    !sequences.isPlaced(last) ? 0 : calendar.rank(sequences.end[last]) - calendar.rank(dueOf(last));
            for (int op = instance.firstOfJob[job]; op <= last && lateness > 0; op++) {
                dues[op] =
                        calendar.slotOfRank(Math.max(0, calendar.rank(dues[op]) - lateness - (int) instance.meanSlots));
                urgencies[op] *= URGING;
                late = true;
            }
        }
        passOnUrgency();
        return late;
    }

    private int dueOf(int op) {
        double due = problem.countsLateness()
                ? instance.dues[instance.operations[op].job()] / instance.slotHours
                : SlotCalendar.NEVER;
        return (int) Math.max(
                0,
                Math.min(problem.deadlines[instance.lastOf(instance.operations[op].job())], due + FigureIndex.NOISE));
    }

    /** For a plan in which the rules find nothing valid. */
    void atRandom(RandomSource random) {
        double noise = random.between(0.01, 1) * instance.slots;
        double[] keys = IntStream.range(0, instance.size())
                .mapToDouble(op -> dues[op] + noise * random.share())
                .toArray();
        jobByJob(op -> keys[op], random.between(0.1, 4));
    }

    private void dispatch(Dispatching.PriorityRule rule, double workWeight) {
        placement.generation.workWeight = workWeight;
        new Dispatching(sequences, placement, rule).run();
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
    private void jobByJob(IntToDoubleFunction key, double workWeight) {
        placement.generation.workWeight = workWeight;
        placement.begin();
        List<Integer> jobs = IntStream.range(0, instance.jobs())
                .boxed()
                .sorted(Comparator.comparing((Integer job) -> instance.ties.mayDrop[job])
                        .thenComparingDouble(job -> key.applyAsDouble(instance.firstOfJob[job])))
                .toList();
        // What lacks material gets its turn once the orders that make it have theirs.
        for (int job : jobs) {
            if (!placement.lacksMaterial(job)) {
                place(job);
            }
        }
        jobs.forEach(this::place);
        placement.end();
    }

    private void place(int job) {
        instance.operationsOf(job).forEach(op -> placement.place(op, Sequences.NONE));
        placement.leaveOutIfLate(job);
    }

    /** The earlier schedule in its order, with nothing sooner than it was. New work comes after it, unless it has a deadline or is rushed. */
    private void asBefore(boolean rushed) {
        placement.generation.workWeight = 0;
        placement.begin();
        IntFunction<Operation.Stretch> first = op -> instance.operations[op].earlier()[0];
        List<Integer> known = IntStream.of(instance.movable)
                .filter(op -> instance.operations[op].earlier().length > 0)
                .boxed()
                .sorted(Comparator.comparingInt(op -> first.apply(op).from()))
                .toList();
        known.forEach(op -> placement.holdBack(op, first.apply(op).from()));
        IntStream.of(instance.movable)
                .filter(op -> instance.operations[op].earlier().length == 0
                        && (rushed || instance.operations[op].deadline() < instance.slots)
                        && !instance.isOptional(op))
                .forEach(op -> placement.place(op, Sequences.NONE));
        known.forEach(op -> placement.place(op, first.apply(op).machine()));
        IntStream.range(0, instance.jobs()).forEach(this::place);
        placement.end();
    }
}
