package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;

/** No schedule ends before its longest job, or before any group of machines or any resource has done the work that only it can do. */
final class MakespanBound {
    /** Of a shop with more different groups, the first are looked at. */
    private static final int MOST_GROUPS = 100;

    private final Problem problem;
    private final Instance instance;
    private final int[] leastSlots;
    private final BitSet[] machinesOf;

    private MakespanBound(Problem problem) {
        this.problem = problem;
        instance = problem.instance;
        leastSlots = Arrays.stream(instance.operations)
                .mapToInt(Operation::leastSlots)
                .toArray();
        machinesOf = Arrays.stream(instance.operations).map(Operation::machines).toArray(BitSet[]::new);
    }

    /** In slots. */
    static int of(Problem problem) {
        return new MakespanBound(problem).bound();
    }

    private int bound() {
        int bound = certain().map(instance::earliestEnd).max().orElse(0);
        Set<BitSet> groups = new LinkedHashSet<>(instance.departments());
        Arrays.stream(machinesOf)
                .distinct()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .limit(MOST_GROUPS)
                .forEach(groups::add);
        for (BitSet group : groups) {
            List<Integer> own = certain()
                    .filter(op -> isWithin(machinesOf[op], group))
                    .boxed()
                    .toList();
            int lanes = group.stream()
                    .map(machine -> instance.machines[machine].places)
                    .sum();
            bound = Math.max(bound, byLoad(own, lanes, instance.heads, instance.tails));
            bound = Math.max(bound, byLoad(own, lanes, instance.tails, instance.heads));
        }
        return Math.max(
                Math.max(bound, byEnergy()),
                IntStream.range(0, instance.resources.size())
                        .map(this::byResource)
                        .max()
                        .orElse(0));
    }

    /** The work reaches into the slot in which a resource has given all that it needs. Operations that share a machine may share its people too. */
    private int byResource(int resource) {
        if (!(instance.resources.get(resource) instanceof UsageTable.Pool pool)) {
            return 0;
        }
        double needed = certain()
                .mapToDouble(op -> Arrays.stream(instance.operations[op].ways())
                        .mapToDouble(way -> {
                            int index = Arrays.binarySearch(way.usage().resources, resource);
                            return index < 0 || way.machine().places > 1 ? 0 : way.usage().amounts[index] * way.slots();
                        })
                        .min()
                        .orElse(0))
                .sum();
        int slots = 0;
        while (slots < instance.slots && Tolerance.exceeds(needed, 0)) {
            needed -= pool.capacity()[slots++];
        }
        return slots;
    }

    private static boolean isWithin(BitSet some, BitSet all) {
        return some.stream().allMatch(all::get);
    }

    /** The operations with at least so much before them need their time, and the least of what comes after any of them. */
    private int byLoad(List<Integer> operations, int lanes, int[] before, int[] after) {
        long work = 0;
        int leastAfter = SlotCalendar.NEVER;
        int bound = 0;
        for (int op : operations.stream()
                .sorted(Comparator.comparingInt(op -> -before[op]))
                .toList()) {
            work += leastSlots[op];
            leastAfter = Math.min(leastAfter, after[op]);
            bound = Math.max(bound, before[op] + (int) ((work + lanes - 1) / lanes) + leastAfter);
        }
        return bound;
    }

    /** Under caps on the meter, the work reaches into the interval in which they have let all its energy through. */
    private int byEnergy() {
        double needed = certain()
                .mapToDouble(op -> Arrays.stream(instance.operations[op].ways())
                        .mapToDouble(Way::leastEnergy)
                        .min()
                        .orElse(0))
                .sum();
        List<Span> intervals = instance.plan.tariff().peaks().intervals();
        int interval = 0;
        for (; problem.rules.isLinear() && interval < intervals.size(); interval++) {
            needed -= problem.rules.meterCaps()[interval]
                    * intervals.get(interval).length();
            if (!Tolerance.exceeds(needed, 0)) {
                break;
            }
        }
        return interval == 0 ? 0 : intervals.get(interval - 1).to() + 1;
    }

    private IntStream certain() {
        return IntStream.range(0, instance.size()).filter(op -> !instance.isOptional(op));
    }
}
