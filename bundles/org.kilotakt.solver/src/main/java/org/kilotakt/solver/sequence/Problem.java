package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Requirement;

/** A goal for an instance, in the terms of its figures. It is immutable, and shared by all threads. */
public final class Problem {
    final Instance instance;
    final List<MeasureSum> goalTerms;
    final List<MeasureSum> goalLimits;
    /** The largest of these is minimized. */
    final Sum[] terms;
    /** The goal's limits and the plan's requirements, as far as deadlines and caps do not say them. None may be positive. */
    final Sum[] limits;
    /** Each operation must end by then, for those after it to end in time. */
    final int[] deadlines;

    final SlotBalance slotBalance;
    final SiteRules rules;
    /** With all measures, for the figures that are claimed. */
    final SiteRules allRules;

    /** Whether only a {@link SiteDispatch} gives the true measures, and the figures merely guide the search. */
    final boolean isEstimated;

    /** Whether the figures never overstate the site's costs. */
    final boolean hasBounds;

    final boolean steersAssets;
    final double[] routeWeights = new double[FigureIndex.FIRST_VIOLATION];
    /** What an operation draws, on average. */
    final double typicalPower;

    /** A linear expression of figures. */
    record Sum(double[] weights, int[] used, double constant) {
        static Sum of(MeasureSum sum) {
            double[] weights = FigureIndex.weightsOf(sum);
            return new Sum(
                    weights,
                    IntStream.range(0, weights.length)
                            .filter(figure -> weights[figure] != 0)
                            .toArray(),
                    sum.constant());
        }

        double valueFor(double[] figures) {
            double value = constant;
            for (int figure : used) {
                value += weights[figure] * figures[figure];
            }
            return value;
        }

        /** For a limit. Only rounding errors are forgiven. */
        boolean isKeptBy(double[] figures) {
            return valueFor(figures) <= 1e-9 + 1e-11 * Math.abs(constant);
        }
    }

    public Problem(Instance instance, List<MeasureSum> goalTerms, List<MeasureSum> goalLimits) {
        this.instance = instance;
        this.goalTerms = goalTerms;
        this.goalLimits = goalLimits;
        Plan plan = instance.plan;
        List<MeasureSum> all = Stream.concat(
                        goalLimits.stream(),
                        plan.requirements().stream()
                                .filter(each -> each.periods().isEmpty())
                                .map(Requirement::excess))
                .toList();
        List<MeasureSum> rows = all.stream()
                .filter(limit -> (limit.factorOfOnly(Measure.MAKESPAN) <= 0 || plan.workEndsEarly())
                        && !(SiteRules.isCap(limit) && plan.cases().size() == 1))
                .toList();
        terms = (goalTerms.isEmpty() ? Stream.of(MeasureSum.of(0)) : goalTerms.stream())
                .map(Sum::of)
                .toArray(Sum[]::new);
        limits = rows.stream().map(Sum::of).toArray(Sum[]::new);
        int within = all.stream().mapToInt(plan::slotsWithin).min().orElse(plan.slots());
        deadlines = new int[instance.size()];
        for (int rank = instance.size() - 1; rank >= 0; rank--) {
            deadlines[instance.order[rank]] = deadlineOf(instance.order[rank], all, within);
        }
        Set<Measure> named = Stream.concat(goalTerms.stream(), rows.stream())
                .flatMap(MeasureSum::withSources)
                .collect(Collectors.toSet());
        slotBalance = new SlotBalance(plan);
        rules = SiteRules.of(plan, goalLimits, named);
        hasBounds = SiteDispatch.keepsBounds(plan);
        isEstimated = !hasBounds || SiteDispatch.isNeededForPrices(plan);
        SiteRules forAll = SiteRules.of(plan, goalLimits, Set.copyOf(Measure.ALL));
        allRules = isEstimated ? forAll.with(SiteRules::isLinear, false) : forAll;
        steersAssets = isEstimated
                || !plan.steeredAssets().isEmpty()
                || plan.assets(Asset.Renewable.class).stream()
                        .anyMatch(each -> each.curtailable() || each.meteredSeparately());
        typicalPower = Math.max(
                1e-3,
                Arrays.stream(instance.operations)
                        .mapToDouble(each -> each.ways()[0].usage().powerAt(0))
                        .average()
                        .orElse(0));
        weighRoutes();
    }

    private int deadlineOf(int op, List<MeasureSum> all, int within) {
        int job = instance.operations[op].job();
        double deadline = Math.min(within, instance.operations[op].deadline());
        for (MeasureSum limit : all) {
            double perHour = limit.factorOfOnly(Measure.WEIGHTED_TARDINESS) * instance.weights[job];

            if (perHour > 0) {
                deadline = Math.min(
                        deadline,
                        Math.floor((instance.dues[job] + Math.max(0, -limit.constant()) / perHour) / instance.slotHours
                                + instance.mostSpare(instance.lastOf(job))
                                + 1e-6));
            }
        }
        deadline = Math.max(0, deadline);
        Operation operation = instance.operations[op];
        for (Operation.Arc arc : operation.successors()) {
            Operation next = instance.operations[arc.other()];
            if (instance.surelyFollows(op, arc)) {
                deadline = Math.min(
                        deadline,
                        Math.min(next.latestStart(), deadlines[arc.other()] - next.leastSlots()) - arc.leastWait());
            }
        }
        return (int) deadline;
    }

    /** What the goal does not care about is settled by its limits, and then by cost and energy. */
    private void weighRoutes() {
        BiConsumer<double[], Double> add = (weights, share) -> {
            double size = Arrays.stream(weights).map(Math::abs).max().orElse(0);
            Arrays.setAll(
                    routeWeights, figure -> routeWeights[figure] + (size == 0 ? 0 : share * weights[figure] / size));
        };
        add.accept(FigureIndex.weightsOf(goalTerms.stream().reduce(MeasureSum.of(0), MeasureSum::plus)), 1.0);
        Arrays.stream(limits).forEach(limit -> add.accept(limit.weights, 1e-5));
        add.accept(FigureIndex.weightsOf(MeasureSum.of(Measure.TOTAL_COST)), 1e-8);
        add.accept(FigureIndex.weightsOf(MeasureSum.of(Measure.ENERGY)), 1e-11);
    }

    boolean names(int figure) {
        for (Sum term : terms) {
            if (term.weights[figure] != 0) {
                return true;
            }
        }
        for (Sum limit : limits) {
            if (limit.weights[figure] != 0) {
                return true;
            }
        }
        return false;
    }

    boolean countsLateness() {
        return names(FigureIndex.TARDINESS) || names(FigureIndex.LATE_JOBS) || names(FigureIndex.MAX_LATENESS);
    }

    /** Whether the goal is regular, and grows steadily with the ends of the jobs. */
    boolean sumsTimes() {
        return isRegular()
                && !names(FigureIndex.LATE_JOBS)
                && !names(FigureIndex.MAX_LATENESS)
                && !names(FigureIndex.DROPPED);
    }

    /** Whether the goal is to make this figure small, and nothing else. */
    boolean minimizesOnly(int figure) {
        return terms.length == 1 && terms[0].used.length == 1 && terms[0].weights[figure] > 0;
    }

    /** Whether no operation gains by ending later. */
    boolean isRegular() {
        return Stream.concat(Arrays.stream(terms), Arrays.stream(limits))
                .allMatch(sum -> Arrays.stream(sum.used)
                        .allMatch(figure -> sum.weights[figure] > 0
                                && (figure == FigureIndex.MAKESPAN
                                        || figure == FigureIndex.FLOW_TIME
                                        || figure == FigureIndex.TARDINESS
                                        || figure >= FigureIndex.DROPPED)));
    }

    /** Whether machines share anything but the work. */
    boolean sharesResources() {
        return !instance.resources.isEmpty() || rules.restrictsLoad();
    }

    double valueFor(double[] figures) {
        double value = terms[0].valueFor(figures);
        for (int term = 1; term < terms.length; term++) {
            value = Math.max(value, terms[term].valueFor(figures));
        }
        return value;
    }

    boolean isKeptBy(double[] figures) {
        boolean kept = true;
        for (int figure = FigureIndex.FIRST_VIOLATION; figure < FigureIndex.COUNT; figure++) {
            kept &= figures[figure] < FigureIndex.NOISE;
        }
        for (Sum limit : limits) {
            kept &= limit.isKeptBy(figures);
        }
        return kept;
    }
}
