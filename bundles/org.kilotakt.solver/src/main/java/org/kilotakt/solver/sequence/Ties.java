package org.kilotakt.solver.sequence;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.kilotakt.model.Job;
import org.kilotakt.model.JobLink;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SameOrder;

/** The rules that tie operations together beyond their times: campaigns, machines that keep the same order, and optional jobs. */
final class Ties {
    private static final int NONE = Sequences.NONE;
    private static final int[] NO_OPERATIONS = {};

    final int[] campaignBefore;
    final int[] campaignAfter;
    /** For an operation on machines that keep the same order, all of its job's on them; else none. */
    final int[][] inSameOrder;
    /** For each job, the price of leaving it out; NaN if it has none. */
    private final double[] dropCosts;
    /** For each job, whether it has such a price, or follows one that has. */
    final boolean[] mayDrop;

    final boolean hasCampaigns;
    final boolean hasSameOrders;
    final boolean hasOptionalJobs;
    private final Operation[] operations;
    private final int[] firstOfJob;
    /** Whether the next of its job must be placed with it, so that no other job gets between them. */
    private final boolean[] leadsNext;

    Ties(Plan plan, Operation[] operations, int[] firstOfJob) {
        this.operations = operations;
        this.firstOfJob = firstOfJob;
        campaignBefore = Arrays.stream(operations)
                .mapToInt(operation -> inCampaign(operation.predecessors()))
                .toArray();
        campaignAfter = Arrays.stream(operations)
                .mapToInt(operation -> inCampaign(operation.successors()))
                .toArray();
        inSameOrder = new int[operations.length][];
        Arrays.fill(inSameOrder, NO_OPERATIONS);
        leadsNext = new boolean[operations.length];
        List<Job> jobs = plan.jobs();
        Set<String> droppable = JobLink.droppable(jobs);
        mayDrop = new boolean[jobs.size()];
        dropCosts = jobs.stream()
                .mapToDouble(job -> Objects.requireNonNullElse(job.dropCost(), Double.NaN))
                .toArray();
        for (int job = 0; job < jobs.size(); job++) {
            mayDrop[job] = droppable.contains(jobs.get(job).name());
            for (SameOrder rule : plan.sameOrders()) {
                noteOrder(rule, jobs.get(job), firstOfJob[job]);
            }
        }
        hasCampaigns = Arrays.stream(campaignAfter).anyMatch(op -> op != NONE);
        hasSameOrders = !plan.sameOrders().isEmpty();
        hasOptionalJobs = !droppable.isEmpty();
    }

    private static int inCampaign(Operation.Arc[] arcs) {
        return Arrays.stream(arcs)
                .filter(Operation.Arc::inCampaign)
                .mapToInt(Operation.Arc::other)
                .findFirst()
                .orElse(NONE);
    }

    private void noteOrder(SameOrder rule, Job job, int first) {
        int[] own = rule.machines().stream()
                .mapToInt(machine -> SameOrder.stepOf(job, machine))
                .filter(step -> step >= 0)
                .map(step -> first + step)
                .sorted()
                .toArray();
        if (own.length > 1) {
            Arrays.stream(own).forEach(op -> inSameOrder[op] = own);
            Arrays.fill(leadsNext, own[0], own[own.length - 1], true);
        }
    }

    boolean isInCampaign(int op) {
        return campaignBefore[op] != NONE || campaignAfter[op] != NONE;
    }

    /** Whether a successor must be placed together with the operation. */
    boolean binds(int op, Operation.Arc successor) {
        return successor.isBounded() || successor.inCampaign() || leadsNext[op] && successor.other() == op + 1;
    }

    /** Whether a placed operation has the neighbours on its machine that these rules ask for. */
    boolean holdFor(int op, Sequences sequences) {
        int before = sequences.previous[op];
        if (campaignBefore[op] != NONE && campaignBefore[op] != before
                || !isFollowedUp(op, sequences)
                || before != NONE && !isFollowedUp(before, sequences)) {
            return false;
        }
        for (int other : inSameOrder[op]) {
            if (other != op) {
                int ahead = neighbour(op, other, sequences.previous, sequences);
                int behind = neighbour(op, other, sequences.next, sequences);
                if (ahead != NONE && sequences.start[ahead] > sequences.start[other]
                        || behind != NONE && sequences.start[behind] < sequences.start[other]) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isFollowedUp(int op, Sequences sequences) {
        return campaignAfter[op] == NONE
                || campaignAfter[op] == sequences.next[op]
                || !sequences.isPlaced(campaignAfter[op]);
    }

    /** Of the nearest job on one side of {@code op} that also runs on the machine of {@code other}: its operation there. */
    private int neighbour(int op, int other, int[] side, Sequences sequences) {
        return onMachine(side[op], sequences.way[other].machine(), side, sequences);
    }

    /** The same from this operation on, which may be {@link #NONE}. */
    int onMachine(int from, Workstation machine, int[] side, Sequences sequences) {
        for (int at = from; at != NONE; at = side[at]) {
            for (int peer : inSameOrder[at]) {
                if (sequences.way[peer].machine() == machine) {
                    return peer;
                }
            }
        }
        return NONE;
    }

    /** A job is there as a whole or not at all. It is missing if one that it follows is, and else only at its own price. */
    boolean allowPresenceOf(int job, Sequences sequences) {
        boolean present = sequences.isPlaced(firstOfJob[job]);
        boolean blocked = missingLeader(job, sequences) != NONE;
        return IntStream.range(firstOfJob[job], firstOfJob[job + 1]).allMatch(op -> sequences.isPlaced(op) == present)
                && (present ? !blocked : blocked || hasPrice(job));
    }

    boolean hasPrice(int job) {
        return !Double.isNaN(dropCosts[job]);
    }

    double priceOf(int job) {
        return hasPrice(job) ? dropCosts[job] : 0;
    }

    /** A job that it follows, and that is left out. */
    int missingLeader(int job, Sequences sequences) {
        return linked(job, Operation::predecessors)
                .filter(leader -> !sequences.isPlaced(firstOfJob[leader]))
                .findFirst()
                .orElse(NONE);
    }

    IntStream followersOf(int job) {
        return linked(job, Operation::successors);
    }

    /** What goes if this job is to go: the nearest job with a price that leads to it, and all that follows that. Empty if it must stay. */
    BitSet droppedWith(int job) {
        BitSet dropped = new BitSet();
        BitSet seen = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(job));
        while (!open.isEmpty() && !hasPrice(open.peek())) {
            linked(open.poll(), Operation::predecessors)
                    .filter(leader -> mayDrop[leader] && !seen.get(leader))
                    .forEach(leader -> {
                        seen.set(leader);
                        open.add(leader);
                    });
        }
        for (Deque<Integer> going = new ArrayDeque<>(open.stream().limit(1).toList()); !going.isEmpty(); ) {
            int next = going.poll();
            if (!dropped.get(next)) {
                dropped.set(next);
                followersOf(next).forEach(going::add);
            }
        }
        return dropped.stream()
                        .flatMap(each -> IntStream.range(firstOfJob[each], firstOfJob[each + 1]))
                        .anyMatch(op -> operations[op].isFixed())
                ? new BitSet()
                : dropped;
    }

    private IntStream linked(int job, Function<Operation, Operation.Arc[]> side) {
        return Arrays.stream(operations, firstOfJob[job], firstOfJob[job + 1])
                .flatMap(operation -> Arrays.stream(side.apply(operation)))
                .mapToInt(arc -> operations[arc.other()].job())
                .filter(other -> other != job);
    }
}
