package org.kilotakt.bench.baseline;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import com.google.ortools.util.Domain;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.kilotakt.bench.baseline.NumberedShop.Option;
import org.kilotakt.bench.baseline.NumberedShop.Task;

/**
 * The textbook model of a flexible job shop: an interval for each operation, and an optional one for each of its modes.
 * Time counts only the slots in which any machine can work, so that a pause of the whole shop costs no variables.
 */
final class IntervalModel {
    /** @param size with the time for which it pauses while other machines work */
    record Mode(Task task, Option option, int size, Literal chosen, IntervalVar interval) {}

    record Operation(Task task, IntVar start, LinearArgument end, IntervalVar interval, List<Mode> modes) {}

    private record Work(SlotSubset calendar, int slots, boolean pauses) {}

    private final NumberedShop shop;
    private final CpModel model = new CpModel();
    private final SlotSubset time;
    private final List<Operation> operations = new ArrayList<>();
    private final List<List<Mode>> modesByMachine = new ArrayList<>();
    private final Map<Work, Map<Integer, Domain>> startsBySize = new HashMap<>();

    IntervalModel(NumberedShop shop) {
        this.shop = shop;
        BitSet open = new BitSet();
        IntStream.range(0, shop.machines())
                .mapToObj(shop::calendar)
                .distinct()
                .forEach(calendar ->
                        IntStream.range(0, calendar.size()).map(calendar::slot).forEach(open::set));
        time = new SlotSubset(open, shop.plan().slots());
        IntStream.range(0, shop.machines()).forEach(machine -> modesByMachine.add(new ArrayList<>()));
        shop.tasks().forEach(task -> operations.add(operation(task)));
        operations.stream().filter(each -> each.task().step() > 0).forEach(this::followPredecessor);
    }

    private Operation operation(Task task) {
        int from = time.before(task.job().allowed().from());
        int to = time.before(task.job().allowed().to());
        IntVar start = model.newIntVar(from, to, "");
        boolean single =
                task.options().size() == 1 && startsOf(task.options().get(0)).size() == 1;
        List<Mode> modes = new ArrayList<>();
        for (Option option : task.options()) {
            startsOf(option).forEach((size, starts) -> {
                Literal chosen = single ? model.trueLiteral() : model.newBoolVar("");
                IntervalVar interval = single
                        ? model.newFixedSizeIntervalVar(start, size, "")
                        : model.newOptionalFixedSizeIntervalVar(start, size, chosen, "");
                if (starts.size() < time.size() - size + 1) {
                    model.addLinearExpressionInDomain(start, starts).onlyEnforceIf(chosen);
                }
                Mode mode = new Mode(task, option, size, chosen, interval);
                modes.add(mode);
                modesByMachine.get(option.machine()).add(mode);
            });
        }
        long[] sizes = modes.stream().mapToLong(Mode::size).distinct().toArray();
        IntervalVar whole;
        if (sizes.length == 1) {
            whole = single ? modes.get(0).interval() : model.newFixedSizeIntervalVar(start, sizes[0], "");
            model.addLessOrEqual(whole.getEndExpr(), to);
        } else {
            IntVar size = model.newIntVarFromDomain(Domain.fromValues(sizes), "");
            whole = model.newIntervalVar(start, size, model.newIntVar(from, to, ""), "");
            modes.forEach(mode -> model.addEquality(size, mode.size()).onlyEnforceIf(mode.chosen()));
        }
        if (!single) {
            model.addExactlyOne(modes.stream().map(Mode::chosen).toList());
        }
        return new Operation(task, start, whole.getEndExpr(), whole, modes);
    }

    private Map<Integer, Domain> startsOf(Option option) {
        Work key = new Work(shop.calendar(option.machine()), option.way().slots(), option.pauses());
        return startsBySize.computeIfAbsent(key, work -> {
            Map<Integer, BitSet> starts = new HashMap<>();
            for (int start = 0; start < time.size(); start++) {
                int end = work.calendar().end(time.slot(start), work.slots(), work.pauses());
                if (end >= 0) {
                    starts.computeIfAbsent(time.before(end) - start, size -> new BitSet())
                            .set(start);
                }
            }
            Map<Integer, Domain> domains = new TreeMap<>();
            starts.forEach((size, set) -> domains.put(size, domainOf(set)));
            return domains;
        });
    }

    static Domain domainOf(BitSet values) {
        List<long[]> runs = new ArrayList<>();
        for (int from = values.nextSetBit(0); from >= 0; from = values.nextSetBit(values.nextClearBit(from))) {
            runs.add(new long[] {from, values.nextClearBit(from) - 1});
        }
        return Domain.fromIntervals(runs.toArray(long[][]::new));
    }

    private void followPredecessor(Operation next) {
        Operation before = operations.get(next.task().number() - 1);
        model.addGreaterOrEqual(next.start(), before.end());
        int least = next.task().operation().leastWait();
        Integer most = next.task().operation().mostWait();
        if (least > 0 || most != null) {
            LinearArgument start = Piecewise.of(model, next.start(), time.size() - 1, time::slot);
            model.addLinearConstraint(
                    LinearExpr.newBuilder().add(start).addTerm(endSlot(before), -1),
                    least,
                    most == null ? shop.plan().slots() : most);
        }
    }

    /** The operation's end, counted in all slots of the horizon. */
    LinearArgument endSlot(Operation operation) {
        return Piecewise.of(model, operation.end(), time.size(), end -> end == 0 ? 0 : time.slot(end - 1) + 1);
    }

    /** Keeps the machine's operations and these changeovers apart, or within its places. */
    void occupy(int machine, List<IntervalVar> changeovers) {
        List<IntervalVar> all = new ArrayList<>(changeovers);
        modesOn(machine).forEach(mode -> all.add(mode.interval()));
        if (shop.machine(machine).places() == 1) {
            model.addNoOverlap(all);
        } else {
            CumulativeConstraint places =
                    model.addCumulative(shop.machine(machine).places());
            all.forEach(interval -> places.addDemand(interval, 1));
        }
    }

    NumberedShop shop() {
        return shop;
    }

    CpModel model() {
        return model;
    }

    /** The slots that the model counts. */
    SlotSubset time() {
        return time;
    }

    List<Operation> operations() {
        return operations;
    }

    List<Mode> modesOn(int machine) {
        return modesByMachine.get(machine);
    }
}
