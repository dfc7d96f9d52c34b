package org.kilotakt.solver.sequence;

import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.engine.RandomSource;

/**
 * Shortens the makespan by moves on a critical path, whose effect is estimated from heads and tails: within a block after
 * Zhang, Li, Guan and Rao, and to another machine after Mastrolilli and Gambardella.
 */
final class TabuSearch {
    /** Work is counted in the operations that are looked at. */
    static final double WORK_PER_SECOND = 1.5e8;

    private static final int NONE = Sequences.NONE;
    private static final int TABLE_BITS = 16;
    /** A move cannot be undone for at least so many steps, and at random for up to so many more. */
    private static final int ORDER_TENURE = 4;

    private static final int ORDER_TENURE_SPREAD = 6;
    private static final int MACHINE_TENURE = 10;

    final DisjunctiveGraph graph;
    private final Instance instance;
    private final RandomSource random;
    /** By a hash: until which step two operations may not be put in an order, or one may not return to a machine. */
    private final int[] tabu = new int[1 << TABLE_BITS];

    private final int[] path;
    private final int[] shifted;
    private final int[] heads;
    private final Move best = new Move();
    private final Move anyTabu = new Move();
    private int step;
    private int shortest;
    private long work;

    private static final class Move {
        int op;
        int way;
        int before;
        /** In the path: the operation passes those from here to there; −1 if it changes its machine. */
        int from;

        int to;
        boolean forward;
        double score;
        int ties;
    }

    TabuSearch(Instance instance, RandomSource random) {
        this.instance = instance;
        this.random = random;
        graph = new DisjunctiveGraph(instance);
        path = new int[instance.size()];
        shifted = new int[instance.size()];
        heads = new int[instance.size()];
    }

    void begin(Placements start) {
        graph.load(start);
        shortest = graph.makespan;
        step += 1000;
    }

    /** Takes the work that has been done since the last call. */
    long takeWork() {
        long done = work;
        work = 0;
        return done;
    }

    /** Makes one move. Returns false if there is none. */
    boolean step() {
        step++;
        best.score = Double.POSITIVE_INFINITY;
        anyTabu.ties = 0;
        int from = findCriticalPath();
        for (int begin = from, end = from; end < path.length; end++) {
            tryOtherMachines(path[end]);
            if (end + 1 == path.length || graph.next[path[end]] != path[end + 1]) {
                tryBlock(begin, end, begin == from && graph.head[path[from]] == 0, end + 1 == path.length);
                begin = end + 1;
            }
        }
        Move move = Double.isFinite(best.score) ? best : anyTabu;
        work += graph.size;
        if (move == anyTabu && anyTabu.ties == 0) {
            return false;
        }
        make(move);
        shortest = Math.min(shortest, graph.makespan);
        return true;
    }

    /** Fills the end of the path, and returns where it begins. */
    private int findCriticalPath() {
        int from = path.length;
        for (int op = graph.lastCritical(random); op != NONE; ) {
            path[--from] = op;
            int before = graph.previous[op];
            boolean byMachine = before != NONE && graph.headAfter(before, graph.way[op]) == graph.head[op];
            int inJob = graph.jobHead[op] == graph.head[op] ? graph.criticalPredecessor(op) : NONE;
            op = byMachine && (inJob == NONE || random.chance(0.5)) ? before : inJob;
        }
        return from;
    }

    /** Without set-ups, only a change at a block's inner ends can shorten the path. */
    private void tryBlock(int begin, int end, boolean isFirst, boolean isLast) {
        boolean atBegin = !isFirst || isLast || graph.hasSetups;
        boolean atEnd = !isLast || isFirst || graph.hasSetups;
        for (int inner = begin; inner < end && atEnd; inner++) {
            tryShift(inner, end, true);
            if (inner + 1 < end) {
                tryShift(inner, end, false);
            }
        }
        for (int inner = begin + 1; inner <= (atEnd ? end - 1 : end) && atBegin; inner++) {
            tryShift(begin, inner, true);
            if (inner > begin + 1) {
                tryShift(begin, inner, false);
            }
        }
        for (int inner = begin + 1; inner + 1 < end && graph.hasSetups; inner++) {
            int other = inner + 1 + random.below(end - inner - 1);
            tryShift(inner, other, random.chance(0.5));
        }
    }

    /** The first of these operations goes after the last, or the last before the first. */
    private void tryShift(int from, int to, boolean forward) {
        int front = path[from];
        int back = path[to];
        int slack = forward
                ? graph.tail[back] - graph.jobTail[front]
                : graph.head[front] + graph.slots[front] - graph.jobHead[back];
        if (slack < 0 || graph.precedes(front, back) || slack == 0 && graph.hasSetups && to > from + 1) {
            return;
        }
        int count = to - from + 1;
        int op = forward ? front : back;
        System.arraycopy(path, forward ? from + 1 : from, shifted, forward ? 0 : 1, count - 1);
        shifted[forward ? count - 1 : 0] = op;
        boolean forbidden = false;
        int before = graph.previous[front];
        int free = before == NONE ? 0 : graph.head[before] + graph.slots[before];
        for (int index = 0; index < count; index++) {
            int each = shifted[index];
            heads[index] = Math.max(graph.jobHead[each], free + graph.changeover(before, graph.way[each]));
            free = heads[index] + graph.slots[each];
            before = each;
            forbidden |= each != op && tabu[forward ? cell(each, op) : cell(op, each)] > step;
        }
        int estimate = 0;
        int rest = graph.tailBefore(graph.way[before], graph.next[back]);
        for (int index = count - 1; index >= 0; index--) {
            int each = shifted[index];
            rest = graph.slots[each] + Math.max(graph.jobTail[each], rest);
            estimate = Math.max(estimate, heads[index] + rest);
            rest += index > 0 ? graph.changeover(shifted[index - 1], graph.way[each]) : 0;
        }
        work += 2L * count;
        Move move = consider(estimate, forbidden && estimate >= shortest);
        if (move != null) {
            move.op = op;
            move.before = forward ? back : graph.previous[front];
            move.from = from;
            move.to = to;
            move.forward = forward;
        }
    }

    private void tryOtherMachines(int op) {
        Way[] ways = instance.operations[op].ways();
        for (int index = 0; index < ways.length; index++) {
            Way way = ways[index];
            // The estimate sees only one path, and would favour slow machines that happen to have room.
            int bias = way.slots() - graph.slots[op];
            if (way.machine() != graph.way[op].machine()
                    && graph.jobHead[op] + way.slots() + graph.jobTail[op] + bias <= best.score) {
                tryMachine(op, index, bias);
            }
        }
    }

    /** The operation can go after any that it does not lead to, and before any that does not lead to it. */
    private void tryMachine(int op, int index, int bias) {
        Way way = instance.operations[op].ways()[index];
        int ready = graph.jobHead[op];
        int rest = graph.jobTail[op];
        int before = NONE;
        int after = graph.first[way.machine().index];
        while (after != NONE && graph.head[after] + graph.slots[after] <= ready && graph.tail[after] > rest) {
            before = after;
            after = graph.next[after];
            work++;
        }
        int lowest = SlotCalendar.NEVER;
        int bestBefore = NONE;
        while (true) {
            int estimate = Math.max(ready, graph.headAfter(before, way))
                    + way.slots()
                    + Math.max(rest, graph.tailBefore(way, after));
            if (estimate < lowest) {
                lowest = estimate;
                bestBefore = before;
            }
            work += 2;
            if (after == NONE || graph.tail[after] <= rest) {
                break;
            }
            before = after;
            after = graph.next[after];
        }
        Move move = consider(lowest + bias, tabu[cell(op, -1 - way.machine().index)] > step);
        if (move != null) {
            move.op = op;
            move.way = index;
            move.before = bestBefore;
            move.from = -1;
        }
    }

    /** The move to fill in, if this one is to be kept. Ties are broken at random. */
    private @Nullable Move consider(double score, boolean forbidden) {
        if (forbidden) {
            return random.below(++anyTabu.ties) == 0 ? anyTabu : null;
        }
        if (score < best.score) {
            best.score = score;
            best.ties = 0;
        }
        return score == best.score && random.below(++best.ties) == 0 ? best : null;
    }

    private void make(Move move) {
        if (move.from < 0) {
            tabu[cell(move.op, -1 - graph.way[move.op].machine().index)] =
                    step + MACHINE_TENURE + random.below(MACHINE_TENURE);
            graph.move(move.op, instance.operations[move.op].ways()[move.way], move.before);
            return;
        }
        int until = step + ORDER_TENURE + random.below(ORDER_TENURE_SPREAD);
        for (int index = move.from; index <= move.to; index++) {
            tabu[move.forward ? cell(move.op, path[index]) : cell(path[index], move.op)] = until;
        }
        graph.move(move.op, graph.way[move.op], move.before);
    }

    private static int cell(int first, int second) {
        return (first * 0x9E3779B1 + second * 0x85EBCA77) >>> Integer.SIZE - TABLE_BITS;
    }
}
