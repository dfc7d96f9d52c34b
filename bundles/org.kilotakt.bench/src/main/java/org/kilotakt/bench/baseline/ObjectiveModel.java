package org.kilotakt.bench.baseline;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kilotakt.bench.baseline.IntervalModel.Mode;
import org.kilotakt.bench.baseline.IntervalModel.Operation;
import org.kilotakt.model.Job;
import org.kilotakt.model.Measure;

/** The terms of the plan's last objective. It leaves out standby power and the site's own generation. */
final class ObjectiveModel {
    /** Prices are published in hundredths of a euro per MWh. */
    private static final double PER_PRICE = 1e5;

    private static final double PER_KILOWATT = 10;

    private final IntervalModel intervals;
    private final NumberedShop shop;
    private final CpModel model;
    private final double hours;
    private final long[] prices;
    private final List<IntVar> variables = new ArrayList<>();
    private final List<Double> factors = new ArrayList<>();

    ObjectiveModel(IntervalModel intervals) {
        this.intervals = intervals;
        shop = intervals.shop();
        model = intervals.model();
        hours = shop.plan().slotHours();
        prices = IntStream.range(0, intervals.time().size())
                .map(intervals.time()::slot)
                .mapToLong(slot ->
                        Math.round(PER_PRICE * shop.plan().tariff().buy().at(slot)))
                .toArray();
    }

    /** @param factor how much of the measure one unit of the variable is */
    void add(IntVar variable, Measure measure, double factor) {
        variables.add(variable);
        factors.add(factor * shop.weightOf(measure));
    }

    boolean isEmpty() {
        return variables.isEmpty();
    }

    /** Sets the model's objective to the terms so far. */
    void minimize() {
        if (variables.size() == 1 && factors.get(0) > 0) {
            model.minimize(variables.get(0));
        } else if (!variables.isEmpty()) {
            model.clearObjective();
            model.minimize(DoubleLinearExpr.weightedSum(
                    variables.toArray(IntVar[]::new),
                    factors.stream().mapToDouble(Double::doubleValue).toArray()));
        }
    }

    void addTimes() {
        int slots = shop.plan().slots();
        List<Operation> lastOnes = intervals.operations().stream()
                .filter(each -> each.task().isLast())
                .toList();
        if (shop.weightOf(Measure.MAKESPAN) > 0) {
            IntVar makespan = model.newIntVar(0, slots, "");
            lastOnes.forEach(last -> model.addGreaterOrEqual(makespan, intervals.endSlot(last)));
            add(makespan, Measure.MAKESPAN, hours);
        }
        for (Operation last : lastOnes) {
            Job job = last.task().job();
            if (job.due() != null && shop.weightOf(Measure.WEIGHTED_TARDINESS) > 0) {
                IntVar late = model.newIntVar(0, slots, "");
                model.addGreaterOrEqual(
                        late, LinearExpr.affine(intervals.endSlot(last), 1, -Math.round(job.due() / hours)));
                add(late, Measure.WEIGHTED_TARDINESS, job.weight() * hours);
            }
        }
    }

    /** About how many linear pieces the prices of all operations have; 0 if prices do not count. */
    long pricePieces() {
        long changes = IntStream.range(1, prices.length)
                .filter(at -> prices[at] != prices[at - 1])
                .count();
        return shop.weightOf(Measure.ENERGY_COST) > 0
                ? (2 * changes + 1) * intervals.operations().size()
                : 0;
    }

    void addPrices() {
        long[] sums = new long[prices.length + 1];
        for (int at = 0; at < prices.length; at++) {
            sums[at + 1] = sums[at] + prices[at];
        }
        long lowest = Arrays.stream(prices).min().orElseThrow();
        long highest = Arrays.stream(prices).max().orElseThrow();
        for (Operation operation : intervals.operations()) {
            LinearArgument price = sumOfPrices(operation, sums);
            long[] energies = operation.modes().stream()
                    .mapToLong(mode -> power(mode) * mode.size())
                    .sorted()
                    .toArray();
            long most = energies[energies.length - 1];
            IntVar cost = model.newIntVar(
                    Math.min(lowest * energies[0], lowest * most), Math.max(highest * energies[0], highest * most), "");
            if (operation.modes().stream()
                            .mapToLong(ObjectiveModel::power)
                            .distinct()
                            .count()
                    == 1) {
                model.addEquality(
                        cost, LinearExpr.term(price, power(operation.modes().get(0))));
            } else {
                operation
                        .modes()
                        .forEach(mode -> model.addEquality(cost, LinearExpr.term(price, power(mode)))
                                .onlyEnforceIf(mode.chosen()));
            }
            add(cost, Measure.ENERGY_COST, hours / PER_PRICE / PER_KILOWATT);
        }
    }

    private LinearArgument sumOfPrices(Operation operation, long[] sums) {
        int size = operation.modes().get(0).size();
        if (operation.modes().stream().allMatch(mode -> mode.size() == size)) {
            return Piecewise.of(
                    model, operation.start(), prices.length - size, start -> sums[start + size] - sums[start]);
        }
        return LinearExpr.newBuilder()
                .add(Piecewise.of(model, operation.end(), prices.length, at -> sums[at]))
                .addTerm(Piecewise.of(model, operation.start(), prices.length, at -> sums[at]), -1);
    }

    /** The mean over the mode's interval. */
    private static long power(Mode mode) {
        Job.Way way = mode.option().way();
        return Math.round(PER_KILOWATT * way.power().max() * (way.slots() - 1 + way.lastShare()) / mode.size());
    }
}
