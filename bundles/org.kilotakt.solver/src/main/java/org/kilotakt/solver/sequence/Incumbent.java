package org.kilotakt.solver.sequence;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Schedule;

/** Keeps the best valid sequences of a turn, and reports them to the portfolio. */
final class Incumbent {
    private static final double LEAST_SECONDS_BETWEEN_REPORTS = 0.2;
    /** The pause after a report is so many times as long as the report took. */
    private static final int PAUSE = 25;

    private final Problem problem;
    private final IncrementalCosts costs;
    private final IncrementalCosts exact;
    private final SearchHost host;

    private Placements best;
    private double value = Double.POSITIVE_INFINITY;
    private boolean reported = true;
    private double nextReport;

    Incumbent(Problem problem, IncrementalCosts costs, SearchHost host) {
        this.problem = problem;
        this.costs = costs;
        this.host = host;

        exact = new IncrementalCosts(problem, true);
        best = new Placements(problem.instance.size());
    }

    /** Infinite if there are none. */
    double value() {
        return value;
    }

    @Nullable
    Placements best() {
        return Double.isFinite(value) ? best : null;
    }

    void forget() {
        value = Double.POSITIVE_INFINITY;
        reported = true;
        best = new Placements(problem.instance.size());
    }

    /** Keeps the present sequences if they are valid and the best. */
    void keepIfBest() {
        double[] figures = costs.figures(true);
        double now = problem.valueFor(figures);
        if (now < value - 1e-10 * Math.abs(now)
                && problem.isKeptBy(figures)
                && SequenceRules.holdFor(costs.sequences)) {
            value = now;
            reported = false;
            costs.sequences.copyTo(best);
        }
    }

    void reportIfDue() {
        if (host.clock().seconds() >= nextReport) {
            report();
        }
    }

    /** The figures are computed anew, so that no rounding error of the search gets into them. */
    void report() {
        if (reported || value >= host.value() - 1e-10 * Math.abs(value) && !problem.steersAssets) {
            return;
        }
        reported = true;
        double begin = host.clock().seconds();
        exact.load(best);
        double[] figures = exact.figures(true);
        if (problem.isKeptBy(figures) && !problem.isEstimated && SiteDispatch.mayRest(problem.instance.plan)) {
            offer(
                    SiteDispatch.atRest(problem.instance.plan, ScheduleWriter.write(exact)),
                    FigureIndex.measuresOf(figures));
        } else if (problem.isKeptBy(figures) && problem.isEstimated && host.bestSchedule() == null) {
            new SiteDispatch(problem, figures, requireNonNull(exact.bookings.site))
                    .unsteered(ScheduleWriter.write(exact))
                    .ifPresent(solved -> offer(solved.schedule(), solved.measures()));
        }
        double end = host.clock().seconds();
        nextReport = end + Math.max(LEAST_SECONDS_BETWEEN_REPORTS, PAUSE * (end - begin));
    }

    /**
     * Solves the assets' dispatch for these sequences, and has the search go on with it. They may break limits on power,
     * which the assets may yet keep.
     */
    void dispatch(Placements placements) {
        exact.load(placements);
        double[] figures = exact.figures(true);
        if (SequenceRules.holdFor(exact.sequences)
                && figures[FigureIndex.OVERRUN]
                                + figures[FigureIndex.MACHINE_FAULTS]
                                + figures[FigureIndex.RESOURCE_EXCESS]
                        < FigureIndex.NOISE) {
            new SiteDispatch(problem, figures, requireNonNull(exact.bookings.site))
                    .solve(ScheduleWriter.write(exact), host)
                    .ifPresent(solved -> {
                        offer(solved.schedule(), solved.measures());
                        continueWith(solved, placements);
                    });
        }
    }

    /** The search takes the assets' output as given. Offsets make up what its figures then lack to the solved ones. */
    private void continueWith(SiteDispatch.Solved solved, Placements placements) {
        SiteLoad site = costs.bookings.site;
        if (site != null) {
            Collection<Profile> outputs = solved.schedule().dispatch().values();
            Arrays.setAll(
                    site.supply,
                    slot -> outputs.stream()
                            .mapToDouble(output -> output.at(slot))
                            .sum());
        }
        Arrays.fill(costs.offsets, 0);
        costs.load(placements);
        Map<Measure, Double> own = FigureIndex.measuresOf(costs.figures(true));
        ToDoubleFunction<Measure> lack =
                measure -> requireNonNull(solved.measures().get(measure)) - requireNonNull(own.get(measure));
        costs.offsets[FigureIndex.POWER_COST] = lack.applyAsDouble(Measure.ENERGY_COST);
        costs.offsets[FigureIndex.POWER_EMISSIONS] = lack.applyAsDouble(Measure.EMISSIONS);
    }

    private void offer(Schedule schedule, Map<Measure, Double> measures) {
        problem.instance.written.put(schedule, exact.sequences.copy());
        host.offer(schedule, measures);
    }
}
