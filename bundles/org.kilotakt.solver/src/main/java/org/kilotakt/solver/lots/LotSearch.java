package org.kilotakt.solver.lots;

import java.util.Map;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.solver.sequence.SearchHost;

/** Works on one sum of measures in turns: better rewards for the lots until they have settled, and ever wider beams that they guide. */
public final class LotSearch {
    private static final int FIRST_WIDTH = 30;
    private static final int WIDER = 3;
    /** Tails of all times together, which bounds the memory. */
    private static final long MOST_TAILS = 40_000_000;

    private static final int ROUNDS_EACH = 1000;
    private static final double SECONDS_EACH = 2;
    private static final double SECONDS_PER_WORK = 5e-9;

    private final LotProblem problem;
    private final SearchHost host;
    private final LotCosts costs;
    private final LotRelaxation relaxation;
    private int width = FIRST_WIDTH;

    public LotSearch(LotProblem problem, MeasureSum goal, SearchHost host) {
        this.problem = problem;
        this.host = host;
        costs = new LotCosts(problem, goal);
        relaxation = new LotRelaxation(problem, costs);
    }

    /** Returns false once it has nothing more to give. */
    public boolean turn() {
        double end = host.clock().seconds() + SECONDS_EACH;
        int rounds = width == FIRST_WIDTH ? 1 : ROUNDS_EACH;
        for (int round = 0;
                round < rounds
                        && !relaxation.hasConverged()
                        && !host.shouldStop()
                        && host.clock().seconds() < end;
                round++) {
            relaxation.improve(host.value());
            host.clock().spend(SECONDS_PER_WORK * relaxation.work());
        }
        host.proved(relaxation.bound());
        relaxation.settle();
        LotBeam beam = new LotBeam(problem, costs, relaxation, width, host.value());
        beam.search(host.clock(), host::shouldStop).ifPresent(this::offer);
        host.proved(beam.bound());
        width *= WIDER;
        return (long) width * problem.slots <= MOST_TAILS;
    }

    private void offer(LotSequence sequence) {
        Map<Measure, Double> measures = Measure.newMap();
        LotProblem.MEASURES.forEach(
                measure -> measures.put(measure, new LotCosts(problem, MeasureSum.of(measure)).of(sequence)));
        host.offer(problem.schedule(sequence), measures);
    }
}
