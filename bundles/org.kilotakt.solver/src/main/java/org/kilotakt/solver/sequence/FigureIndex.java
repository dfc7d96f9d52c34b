package org.kilotakt.solver.sequence;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;

/** The places of a schedule's figures in an array of numbers. */
final class FigureIndex {
    /** Energy, cost and emissions follow each other, for electricity and for fuel. */
    static final int ENERGY = 0;

    static final int POWER_COST = 1;
    static final int POWER_EMISSIONS = 2;
    static final int FUEL = 3;
    static final int FUEL_COST = 4;
    static final int FUEL_EMISSIONS = 5;
    static final int SETUP_COST = 6;
    static final int LABOUR_COST = 7;
    static final int CHANGEOVER_TIME = 8;
    static final int FLOW_TIME = 9;
    static final int TARDINESS = 10;
    static final int MOVED_WORK = 11;
    static final int PEAK_COST = 12;
    static final int PEAK = 13;
    static final int MAKESPAN = 14;
    static final int DROPPED = 15;
    static final int LATE_JOBS = 16;
    static final int MAX_LATENESS = 17;

    /** From here on, all are 0 in a valid schedule. */
    static final int FIRST_VIOLATION = 18;
    /** Slots by which operations pass their deadlines. */
    static final int OVERRUN = 18;
    /** Gaps that a machine cannot bridge, stays of a wrong length and starts beyond a quota. */
    static final int MACHINE_FAULTS = 19;

    static final int RESOURCE_EXCESS = 20;
    /** Purchased power above its limits, and surplus that cannot be sold. */
    static final int POWER_EXCESS = 21;
    /** What exceeds a {@code require} by period. */
    static final int PERIOD_EXCESS = 22;

    static final int COUNT = 23;

    /** Sums that are added to and taken from again keep this much noise. */
    static final double NOISE = 1e-7;

    /** The measures of stocks have no figures, nor have those that only a dispatch gives. */
    private static final Map<Measure, int[]> OF_MEASURES = Map.ofEntries(
            Map.entry(Measure.ENERGY_COST, new int[] {POWER_COST, FUEL_COST, PEAK_COST}),
            Map.entry(Measure.SETUP_COST, new int[] {SETUP_COST}),
            Map.entry(Measure.LABOUR_COST, new int[] {LABOUR_COST}),
            Map.entry(Measure.EMISSIONS, new int[] {POWER_EMISSIONS, FUEL_EMISSIONS}),
            Map.entry(Measure.ENERGY, new int[] {ENERGY}),
            Map.entry(Measure.PEAK_POWER, new int[] {PEAK}),
            Map.entry(Measure.CHANGEOVER_TIME, new int[] {CHANGEOVER_TIME}),
            Map.entry(Measure.MAKESPAN, new int[] {MAKESPAN}),
            Map.entry(Measure.WEIGHTED_FLOW_TIME, new int[] {FLOW_TIME}),
            Map.entry(Measure.WEIGHTED_TARDINESS, new int[] {TARDINESS}),
            Map.entry(Measure.MOVED_WORK, new int[] {MOVED_WORK}),
            Map.entry(Measure.DROPPED_COST, new int[] {DROPPED}),
            Map.entry(Measure.LATE_JOBS, new int[] {LATE_JOBS}),
            Map.entry(Measure.MAX_LATENESS, new int[] {MAX_LATENESS}),
            Map.entry(Measure.SIZE_COST, new int[] {}),
            Map.entry(Measure.REVENUE, new int[] {}),
            Map.entry(Measure.HOLDING_COST, new int[] {}),
            Map.entry(Measure.BACKLOG_COST, new int[] {}),
            Map.entry(Measure.DEMAND_DEVIATION, new int[] {}));

    private FigureIndex() {}

    /** The figures that add up to a measure. */
    private static int[] partsOf(Measure measure) {
        return measure.parts().stream()
                .flatMapToInt(part -> Arrays.stream(requireNonNull(OF_MEASURES.get(part), part.key())))
                .toArray();
    }

    /** The sum's factor for each figure, with expected values in place of risks. */
    static double[] weightsOf(MeasureSum sum) {
        double[] weights = new double[FIRST_VIOLATION];
        sum.withoutRisk().factors().forEach((measure, factor) -> {
            for (int part : partsOf(measure)) {
                weights[part] += factor;
            }
        });
        return weights;
    }

    static Map<Measure, Double> measuresOf(double[] figures) {
        Map<Measure, Double> measures = Measure.newMap();
        for (Measure measure : Measure.ALL.stream()
                .filter(each -> !Measure.OF_TRADE.contains(each))
                .toList()) {
            measures.put(
                    measure,
                    Arrays.stream(partsOf(measure))
                            .mapToDouble(part -> figures[part])
                            .sum());
        }
        return measures;
    }
}
