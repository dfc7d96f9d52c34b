package org.kilotakt.solver;

import java.util.BitSet;
import org.kilotakt.solver.engine.EngineTask;
import org.kilotakt.solver.engine.GlobalBranching;
import org.kilotakt.solver.program.Matrix;

/** Raises the portfolio's bound by {@link GlobalBranching}, in turns. */
final class BoundSearch {
    private static final double SECONDS_EACH = 2;
    /** Each node keeps a basis, and together they stay below some hundred megabytes. */
    private static final long MOST_KEPT = 40_000_000;
    /** A turn has gained if it closed this share of its gap. */
    private static final double WORTHWHILE = 0.005;

    private final Portfolio portfolio;
    private final GlobalBranching branching;
    private final long size;
    private double patience = 3 * SECONDS_EACH;

    BoundSearch(Portfolio portfolio, Matrix matrix) {
        this.portfolio = portfolio;
        branching = new GlobalBranching(
                new EngineTask(matrix, null, new BitSet(), portfolio.clock(), Double.MAX_VALUE, 0, 0));
        size = (long) matrix.variables().size() + matrix.rows().size();
    }

    boolean isDone() {
        return branching.isDone() || branching.nodes() * size > MOST_KEPT || Double.isInfinite(patience);
    }

    /** Returns whether it has gained. */
    boolean turn() {
        double before = branching.bound();
        int nodes = branching.nodes();
        double begin = portfolio.secondsSpent();
        branching.advance(
                () -> portfolio.secondsSpent() > begin + SECONDS_EACH || branching.bound() >= portfolio.value(),
                () -> portfolio.shouldStop() || portfolio.secondsSpent() > begin + patience);
        if (branching.nodes() == nodes) {
            // Either one node takes longer, or HiGHS has given up on it.
            patience = portfolio.secondsSpent() > begin + patience ? 3 * patience : Double.POSITIVE_INFINITY;
        }
        portfolio.proved(branching.bound());
        return branching.bound() - before > WORTHWHILE * (portfolio.value() - branching.bound());
    }
}
