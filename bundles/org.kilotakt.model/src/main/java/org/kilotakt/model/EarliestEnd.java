package org.kilotakt.model;

import java.util.Optional;

/** When a job would end if it had all machines to itself, and no other job held it up. */
public final class EarliestEnd {
    private EarliestEnd() {}

    /** In slots; more than the plan has if it cannot end inside the horizon. */
    public static int of(Job job, Plan plan) {
        int ready = job.allowed().from();
        for (Job.Operation operation : job.operations()) {
            int from = Math.max(
                    ready + operation.leastWait(),
                    Optional.ofNullable(operation.pin())
                            .map(Job.Pin::starts)
                            .map(Span::from)
                            .orElse(0));
            ready = plan.machines().stream()
                    .filter(machine -> operation.mayRunOn(machine.name()))
                    .flatMapToInt(machine -> operation.ways().stream()
                            .filter(way -> way.machine().equals(machine.name()))
                            .mapToInt(way -> endOf(way, machine, from, operation.isUnderWay(), plan.slots())))
                    .min()
                    .orElse(plan.slots() + 1);
        }
        return ready;
    }

    private static int endOf(Job.Way way, Machine machine, int from, boolean underWay, int slots) {
        Window workable = way.workable();
        int worked = 0;
        for (int slot = from; slot < slots; slot++) {
            boolean open = workable == null ? machine.closureIn(slot).isEmpty() : workable.contains(slot);
            worked = open && (worked > 0 || underWay || machine.mayStartIn(slot))
                    ? worked + 1
                    : workable == null ? 0 : worked;
            if (worked == way.slots()) {
                return slot + 1;
            }
        }
        return slots + 1;
    }
}
