package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.kilotakt.solver.engine.RandomSource;

/**
 * Shortens the makespan of a flow shop whose machines all keep the same order: the iterated greedy search of Ruiz and Stützle,
 * with Taillard's heads and tails, which rate all places of a job at once.
 */
final class PermutationSearch {
    private static final int NONE = Sequences.NONE;
    private static final int REMOVED_JOBS = 4;
    /** In mean operations. */
    private static final double TEMPERATURE = 0.05;

    private static final double STEPS_PER_SECOND = 1.5e8;
    private static final double TURN_SECONDS = 0.25;

    private final Instance instance;
    private final IncrementalCosts costs;
    private final Incumbent incumbent;
    private final SearchHost host;
    private final RandomSource random;
    private final int stages;
    /** By job and stage, like {@link #setups}. */
    private final int[][] slots;

    private final int[][] setups;
    private final SetupMatrix[] matrices;
    /** For each place in the order: when the jobs before it end on each machine, and how long those from it on take. */
    private final int[][] heads;

    private final int[][] tails;
    private int[] current = {};
    private int currentLength = SlotCalendar.NEVER;
    private int shortest = SlotCalendar.NEVER;

    PermutationSearch(
            Problem problem, IncrementalCosts costs, Incumbent incumbent, SearchHost host, RandomSource random) {
        this.costs = costs;
        this.incumbent = incumbent;
        this.host = host;
        this.random = random;
        instance = problem.instance;
        stages = instance.firstOfJob[1];
        slots = byJobAndStage(Way::slots);
        setups = byJobAndStage(Way::setup);
        matrices = IntStream.range(0, stages)
                .mapToObj(stage -> wayOf(0, stage).machine().setups)
                .toArray(SetupMatrix[]::new);
        heads = new int[instance.jobs() + 1][stages];
        tails = new int[instance.jobs() + 1][stages];
    }

    /** Whether all jobs take the same machines in the same order, and nothing else holds them up. */
    static boolean suits(Problem problem) {
        Instance instance = problem.instance;
        int stages = instance.firstOfJob[1];
        return problem.minimizesOnly(FigureIndex.MAKESPAN)
                && problem.limits.length == 0
                && !problem.sharesResources()
                && instance.ignoresTimeOfDay()
                && !instance.ties.hasOptionalJobs
                && instance.jobs() > REMOVED_JOBS
                && IntStream.range(0, instance.size()).allMatch(op -> {
                    Operation operation = instance.operations[op];
                    return instance.ties.inSameOrder[op].length == stages
                            && operation.job() == op / stages
                            && operation.ways().length == 1
                            && operation.ways()[0].machine() == instance.operations[op % stages].ways()[0].machine()
                            && operation.release() == 0
                            && operation.latestStart() >= instance.slots
                            && operation.deadline() == instance.operations[0].deadline()
                            && operation.predecessors().length == Math.min(1, op % stages)
                            && Arrays.stream(operation.predecessors())
                                    .allMatch(arc -> arc.leastWait() == 0 && !arc.isBounded());
                });
    }

    private int[][] byJobAndStage(ToIntFunction<Way> part) {
        return IntStream.range(0, instance.jobs())
                .mapToObj(job -> IntStream.range(0, stages)
                        .map(stage -> part.applyAsInt(wayOf(job, stage)))
                        .toArray())
                .toArray(int[][]::new);
    }

    private Way wayOf(int job, int stage) {
        return instance.operations[job * stages + stage].ways()[0];
    }

    void turn() {
        double end = host.clock().seconds() + TURN_SECONDS;
        do {
            int jobs = instance.jobs();
            boolean isFirst = current.length == 0;
            int[] order = isFirst
                    ? IntStream.range(0, jobs)
                            .boxed()
                            .sorted(Comparator.comparingInt(
                                    job -> -Arrays.stream(slots[job]).sum()))
                            .mapToInt(job -> job)
                            .toArray()
                    : current.clone();
            int kept = isFirst ? 0 : jobs - REMOVED_JOBS;
            for (int count = jobs; count > kept && !isFirst; count--) {
                moveToEnd(order, random.below(count), count);
            }
            int length = 0;
            for (int count = kept; count < jobs; count++) {
                length = insert(order, count);
            }
            if (isFirst) {
                report(order, length);
            }
            length = descend(order, length);
            if (length - (double) currentLength <= -TEMPERATURE * instance.meanSlots * Math.log(random.share())) {
                current = order;
                currentLength = length;
                report(order, length);
            }
        } while (host.clock().seconds() < end && !host.shouldStop());
    }

    /** Takes each job out and puts it where it is best, until none gains. */
    private int descend(int[] order, int first) {
        int length = first;
        int[] jobs = order.clone();
        int next = random.below(jobs.length);
        for (int failures = 0;
                failures < jobs.length && (next % REMOVED_JOBS > 0 || !host.shouldStop());
                next = (next + 1) % jobs.length) {
            int place = 0;
            while (order[place] != jobs[next]) {
                place++;
            }
            moveToEnd(order, place, order.length);
            int tried = insert(order, order.length - 1);
            failures = tried < length ? 0 : failures + 1;
            length = tried;
        }
        return length;
    }

    private static void moveToEnd(int[] order, int place, int count) {
        int job = order[place];
        System.arraycopy(order, place + 1, order, place, count - place - 1);
        order[count - 1] = job;
    }

    /** Puts the job that stands after so many others into its best place among them, and returns their makespan. */
    private int insert(int[] order, int count) {
        int job = order[count];
        findHeads(order, count);
        findTails(order, count);
        int best = SlotCalendar.NEVER;
        int bestPlace = 0;
        int ties = 0;
        for (int place = 0; place <= count; place++) {
            int before = place == 0 ? NONE : order[place - 1];
            int end = 0;
            int length = 0;
            for (int stage = 0; stage < stages && length <= best; stage++) {
                end = Math.max(end, heads[place][stage] + changeover(before, job, stage)) + slots[job][stage];
                length = Math.max(
                        length,
                        place == count ? end : end + changeover(job, order[place], stage) + tails[place][stage]);
            }
            ties = length < best ? 0 : ties;
            if (length <= best && random.below(++ties) == 0) {
                best = length;
                bestPlace = place;
            }
        }
        System.arraycopy(order, bestPlace, order, bestPlace + 1, count - bestPlace);
        order[bestPlace] = job;
        host.clock().spend(3.0 * (count + 1) * stages / STEPS_PER_SECOND);
        return best;
    }

    private void findHeads(int[] order, int count) {
        for (int place = 0; place < count; place++) {
            int before = place == 0 ? NONE : order[place - 1];
            int end = 0;
            for (int stage = 0; stage < stages; stage++) {
                end = Math.max(end, heads[place][stage] + changeover(before, order[place], stage))
                        + slots[order[place]][stage];
                heads[place + 1][stage] = end;
            }
        }
    }

    private void findTails(int[] order, int count) {
        for (int place = count - 1; place >= 0; place--) {
            int rest = 0;
            for (int stage = stages - 1; stage >= 0; stage--) {
                rest = Math.max(
                                rest,
                                place + 1 == count
                                        ? 0
                                        : tails[place + 1][stage] + changeover(order[place], order[place + 1], stage))
                        + slots[order[place]][stage];
                tails[place][stage] = rest;
            }
        }
    }

    private int changeover(int before, int job, int stage) {
        return matrices[stage].slots(
                before == NONE ? wayOf(0, stage).machine().opening.setup() : setups[before][stage], setups[job][stage]);
    }

    private void report(int[] order, int length) {
        if (length < shortest) {
            shortest = length;
            findHeads(order, order.length);
            Placements placements = new Placements(instance.size());
            for (int place = 0; place < order.length; place++) {
                for (int stage = 0; stage < stages; stage++) {
                    int op = order[place] * stages + stage;
                    placements.ways[op] = wayOf(order[place], stage);
                    placements.starts[op] = heads[place + 1][stage] - slots[order[place]][stage];
                }
            }
            costs.load(placements);
            incumbent.keepIfBest();
            incumbent.reportIfDue();
        }
    }
}
