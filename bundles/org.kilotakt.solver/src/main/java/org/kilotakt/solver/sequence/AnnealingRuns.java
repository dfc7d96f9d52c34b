package org.kilotakt.solver.sequence;

import org.kilotakt.solver.engine.RandomSource;

/** Plans the runs of an annealer. The first is short, so that there soon is a fair schedule, and the last takes all the time left. */
final class AnnealingRuns {
    private static final double FIRST_WORK_PER_OPERATION = 1e4;
    /** A small shop gains more from many such runs than from one long one. In a large one, a full run is longer still. */
    private static final double FULL_WORK_PER_OPERATION = 1.2e6;

    private static final int SMALL_SHOP = 250;
    private static final double GROWTH = 8;
    /** A run that would take this share of the time that is left takes all of it. */
    private static final double LAST_RUN = 0.15;
    /** A run with less work for each operation could not make up for a hot start, and so begins cooler. */
    private static final double WORK_FOR_FULL_HEAT = 1e5;

    private static final double HEAT_EXPONENT = 0.7;
    private static final double LEAST_DAMPING = 1e-3;

    /** Where moving work costs, a hot run would never find its way back to the earlier schedule. */
    private static final double DAMPING_NEAR_EARLIER = 0.005;

    private final Annealer annealer;
    private final Incumbent incumbent;
    private final SearchHost host;
    private final RandomSource random;
    private final int size;
    private double work;
    private double workPerSecond = Annealer.WORK_PER_SECOND / 2;
    /** Lowered after a run that never found its way back under a tight limit. */
    private double damping;

    private int runs;

    AnnealingRuns(Annealer annealer, Problem problem, Incumbent incumbent, SearchHost host, RandomSource random) {
        damping = problem.names(FigureIndex.MOVED_WORK) ? DAMPING_NEAR_EARLIER : 1;
        this.incumbent = incumbent;
        this.annealer = annealer;
        this.host = host;
        this.random = random;
        size = problem.instance.size();
        work = FIRST_WORK_PER_OPERATION * size;
    }

    /** @param seconds what is left for this and all later runs */
    void next(double seconds) {
        boolean valid = host.bestSchedule() != null;
        double affordable = seconds * workPerSecond;
        double full = FULL_WORK_PER_OPERATION * size * Math.max(1, (double) size / SMALL_SHOP);
        boolean last =
                valid && (runs == 0 ? work > affordable / 2 : work > LAST_RUN * affordable && 1.5 * full > affordable);
        double heat =
                damping * Math.min(1, Math.pow((last ? affordable : work) / size / WORK_FOR_FULL_HEAT, HEAT_EXPONENT));
        double begin = host.clock().seconds();
        double done = annealer.run(
                work < full || last ? heat : heat * random.between(0.4, 1.3),
                last ? Double.POSITIVE_INFINITY : work,
                last ? seconds : seconds / 2);
        double spent = host.clock().seconds() - begin;
        // The JIT compiler makes each of the first runs quicker than the one before.
        workPerSecond = spent > 0 ? Math.max(workPerSecond, done / spent) : workPerSecond;
        work = Math.min(full, work * (valid ? GROWTH : 2));
        damping = valid && incumbent.best() == null ? Math.max(LEAST_DAMPING, damping / 5) : Math.min(1, 1.5 * damping);
        runs++;
    }
}
