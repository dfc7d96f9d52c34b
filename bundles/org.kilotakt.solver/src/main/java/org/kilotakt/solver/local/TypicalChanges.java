package org.kilotakt.solver.local;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Resource;

/** How much one slot of one machine's work typically changes things. Temperatures and penalties are multiples of this. */
final class TypicalChanges {
    /** About how many slots a thing is held, or how many slots of work share one start. */
    private static final double SPAN = 4;

    private final double[] sizes = new double[Measure.ALL.size()];
    private final double power;
    private final double[] lots;

    TypicalChanges(Plan plan) {
        double hours = plan.slotHours();
        List<Machine.State> states = plan.states().toList();
        List<Machine.Setting> settings =
                states.stream().flatMap(state -> state.settings().stream()).toList();
        power = mean(
                Stream.of(
                                states.stream().map(Machine.State::power),
                                settings.stream()
                                        .map(setting -> setting.fastest().power()),
                                plan.operations()
                                        .map(operation ->
                                                operation.ways().get(0).power()))
                        .flatMap(each -> each)
                        .mapToDouble(Profile::max),
                1);
        Map<String, Double> rates = settings.stream()
                .collect(Collectors.groupingBy(
                        Machine.Setting::product,
                        Collectors.averagingDouble(setting -> setting.fastest().rate())));
        lots = plan.products().stream()
                .mapToDouble(product -> rates.getOrDefault(product.name(), 1.0) * hours)
                .toArray();
        sizeMeasures(plan, states);
    }

    private void sizeMeasures(Plan plan, List<Machine.State> states) {
        double hours = plan.slotHours();
        ToDoubleFunction<ToDoubleFunction<Product>> perLot = price -> mean(
                IntStream.range(0, lots.length)
                        .mapToDouble(index -> lots[index]
                                * price.applyAsDouble(plan.products().get(index))),
                0);
        double weight = mean(plan.jobs().stream().mapToDouble(Job::weight), 0);
        set(Measure.ENERGY, power * hours);
        set(Measure.PEAK_POWER, power / SPAN);
        set(Measure.ENERGY_COST, power * hours * mean(plan.tariff().buy().stream(), 0));
        set(Measure.EMISSIONS, power * hours * mean(plan.tariff().emits().stream(), 0));
        set(Measure.DEMAND_DEVIATION, perLot.applyAsDouble(product -> product.hasTarget() ? 1 : 0));
        set(
                Measure.HOLDING_COST,
                SPAN * hours * perLot.applyAsDouble(product -> product.storage().holding()));
        set(
                Measure.BACKLOG_COST,
                hours
                        * perLot.applyAsDouble(product ->
                                Objects.requireNonNullElse(product.storage().backlog(), 0.0)));
        set(Measure.SETUP_COST, setupCost(plan, states) / SPAN);
        set(
                Measure.LABOUR_COST,
                hours
                        * mean(
                                Stream.concat(
                                                Stream.of(plan.wage()),
                                                plan.resources().stream()
                                                        .map(Resource::wage)
                                                        .filter(Objects::nonNull))
                                        .mapToDouble(Profile::max),
                                0));
        set(Measure.CHANGEOVER_TIME, hours);
        set(Measure.MAKESPAN, hours);
        set(Measure.MOVED_WORK, hours);
        set(Measure.WEIGHTED_FLOW_TIME, hours * weight);
        set(Measure.WEIGHTED_TARDINESS, hours * weight);
    }

    /** By the measures' numbers, with the total cost taken apart. */
    static double[] factorsOf(MeasureSum sum) {
        return Measure.ALL.stream().mapToDouble(sum::factorOf).toArray();
    }

    double power() {
        return power;
    }

    double lot(int product) {
        return lots[product] > 0 ? lots[product] : 1;
    }

    /** Always positive. */
    double of(MeasureSum sum) {
        double[] factors = factorsOf(sum);
        double size = IntStream.range(0, factors.length)
                .mapToDouble(index -> Math.abs(factors[index]) * sizes[index])
                .sum();
        return size > 0 ? size : mean(Arrays.stream(factors), 1);
    }

    private static double setupCost(Plan plan, List<Machine.State> states) {
        double hours = plan.slotHours();
        return mean(
                DoubleStream.concat(
                        states.stream()
                                .mapToDouble(state -> state.expense().perEntry().max()
                                        + state.expense().perHour().max() * hours * SPAN),
                        plan.machines().stream()
                                .map(Machine::changeover)
                                .filter(Objects::nonNull)
                                .flatMap(changeover -> changeover.pairs().stream())
                                .mapToDouble(Changeover.Pair::cost)),
                0);
    }

    private void set(Measure measure, double size) {
        sizes[measure.index()] = size;
    }

    private static double mean(DoubleStream values, double otherwise) {
        return values.map(Math::abs).filter(value -> value > 0).average().orElse(otherwise);
    }
}
