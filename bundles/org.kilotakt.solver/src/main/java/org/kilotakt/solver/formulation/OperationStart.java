package org.kilotakt.solver.formulation;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.kilotakt.model.Job;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.VariableName;

/**
 * A way to run an operation from one slot on, and how many of some alike jobs take it.
 *
 * @param slots those in which the operation then runs
 */
record OperationStart(Job.Way way, int[] slots, Linear taken) {
    int slot() {
        return slots[0];
    }

    int end() {
        return slots[slots.length - 1] + 1;
    }

    double trueEnd() {
        return end() - way.spare();
    }

    static Linear taken(List<OperationStart> starts, Predicate<OperationStart> which) {
        return Linear.sum(starts.stream().filter(which).map(OperationStart::taken));
    }

    /** No more leave a queue than have joined it. */
    static void queue(
            Program program,
            List<OperationStart> joining,
            ToIntFunction<OperationStart> joins,
            List<OperationStart> leaving,
            ToIntFunction<OperationStart> leaves,
            Linear waitingAtFirst,
            int jobs,
            VariableName name) {
        NavigableMap<Integer, Linear> changes = new TreeMap<>();
        joining.forEach(start -> changes.merge(joins.applyAsInt(start), start.taken(), Linear::plus));
        leaving.forEach(
                start -> changes.merge(leaves.applyAsInt(start), start.taken().times(-1), Linear::plus));
        Linear waiting = waitingAtFirst;
        for (Map.Entry<Integer, Linear> change : changes.entrySet()) {
            Linear next = program.implied(jobs, name.origin().name(name.what(), Math.max(0, change.getKey())));
            program.equal(next, waiting.plus(change.getValue()), name.origin());
            waiting = next;
        }
    }
}
