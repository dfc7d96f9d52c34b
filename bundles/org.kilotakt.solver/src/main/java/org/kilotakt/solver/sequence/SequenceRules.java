package org.kilotakt.solver.sequence;

import java.util.stream.IntStream;

/** The rules that no move may break: each operation keeps its release, its waits and its turn. */
final class SequenceRules {
    private SequenceRules() {}

    /** Also, all are placed that must be. */
    static boolean holdFor(Sequences sequences) {
        Instance instance = sequences.instance;
        for (int op = 0; op < instance.size(); op++) {
            if (sequences.isPlaced(op) ? !holdFor(sequences, op) : !instance.isOptional(op)) {
                return false;
            }
        }
        return !instance.ties.hasOptionalJobs
                || IntStream.range(0, instance.jobs()).allMatch(job -> instance.ties.allowPresenceOf(job, sequences));
    }

    /** For an operation that is placed. */
    static boolean holdFor(Sequences sequences, int op) {
        Instance instance = sequences.instance;
        Operation operation = instance.operations[op];
        int start = sequences.start[op];
        int before = sequences.previous[op];
        if (start < sequences.readyAt(op)
                || before != Sequences.NONE && !sequences.joined[op] && start < sequences.end[before]
                || !operation.isFixed()
                        && start < sequences.way[op].machine().opening.slot()) {
            return false;
        }
        for (Operation.Arc arc : operation.successors()) {
            if (sequences.isPlaced(arc.other()) && sequences.start[arc.other()] - sequences.end[op] > arc.mostWait()) {
                return false;
            }
        }
        return instance.isClassic
                || sequences.way[op].earliestStart(start) == start && instance.ties.holdFor(op, sequences);
    }
}
