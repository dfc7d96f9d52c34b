package org.kilotakt.solver.sequence;

import java.util.Arrays;

/** The goal, plus a price on each kind of broken rule. A price rises while its rule is broken by more than is tolerated. */
final class PenalizedObjective {
    private static final int RULES = FigureIndex.COUNT - FigureIndex.FIRST_VIOLATION;
    private static final double RISE = 1.08;
    private static final double FALL = 0.97;
    private static final double LEAST_PRICE = 1e-2;
    private static final double MOST_PRICE = 1e5;

    final int kinds;
    private final Problem problem;
    private final IncrementalCosts costs;
    private final double[] prices;
    /** The usual size of a violation of each rule, among the moves that cause one. */
    private final double[] units;

    private final double[] peaks = new double[FigureIndex.COUNT];
    /** Whether the loads decide costs, and not only peaks and broken rules. */
    private final boolean pricesLoads;

    private double scale = 1;

    PenalizedObjective(Problem problem, IncrementalCosts costs) {
        this.problem = problem;
        this.costs = costs;
        kinds = RULES + problem.limits.length;
        prices = new double[kinds];
        units = new double[kinds];
        Arrays.fill(prices, 1);
        Arrays.fill(units, 1);
        pricesLoads = !problem.rules.isLinear() || problem.names(FigureIndex.LABOUR_COST) && costs.paid.length > 0;
    }

    /** @param price of a usual breach of any rule, at first */
    void calibrate(double price, double[] usualBreaches) {
        scale = price;
        System.arraycopy(usualBreaches, 0, units, 0, kinds);
        Arrays.setAll(prices, kind -> price / units[kind]);
    }

    /** Negative for a limit that is kept with room to spare. */
    double breach(int kind, double[] figures) {
        return kind < RULES
                ? figures[FigureIndex.FIRST_VIOLATION + kind]
                : problem.limits[kind - RULES].valueFor(figures);
    }

    double value() {
        double[] figures = costs.figures(false);
        double value = problem.valueFor(figures);
        for (int kind = 0; kind < kinds; kind++) {
            double breach = breach(kind, figures);
            value += breach > 0 ? prices[kind] * breach : 0;
        }
        return value;
    }

    /** About the most that a move's loads could take off the value, so that a move can be refused before they are booked. */
    double relief() {
        if (pricesLoads) {
            return Double.POSITIVE_INFINITY;
        }
        double[] figures = costs.bookings.figures;
        double relief = 0;
        for (int figure = FigureIndex.MACHINE_FAULTS; figure < FigureIndex.COUNT; figure++) {
            relief += prices[figure - FigureIndex.FIRST_VIOLATION]
                    * Math.min(figures[figure], 2 * units[figure - FigureIndex.FIRST_VIOLATION]);
        }
        SiteLoad site = costs.bookings.site;
        if (site != null) {
            peaks[FigureIndex.PEAK] = 0;
            peaks[FigureIndex.PEAK_COST] = 0;
            site.addExcess(peaks);
            for (Problem.Sum term : problem.terms) {
                relief += Math.abs(term.valueFor(peaks) - term.constant());
            }
            for (int limit = 0; limit < problem.limits.length; limit++) {
                relief += prices[RULES + limit]
                        * Math.abs(problem.limits[limit].valueFor(peaks) - problem.limits[limit].constant());
            }
        }
        return relief;
    }

    /**
     * @param tolerated so many usual breaches of each rule
     * @param steps by how many steps a price rises or falls
     */
    void adapt(double tolerated, double steps) {
        double[] figures = costs.figures(false);
        for (int kind = 0; kind < kinds; kind++) {
            boolean broken = breach(kind, figures) > FigureIndex.NOISE + (kind < RULES ? tolerated * units[kind] : 0);
            double usual = scale / units[kind];
            prices[kind] = Math.max(
                    LEAST_PRICE * usual,
                    Math.min(MOST_PRICE * usual, prices[kind] * Math.pow(broken ? RISE : FALL, steps)));
        }
    }
}
