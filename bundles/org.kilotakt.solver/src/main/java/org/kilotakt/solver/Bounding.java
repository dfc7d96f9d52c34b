package org.kilotakt.solver;

import java.util.BitSet;
import org.kilotakt.solver.engine.Attempt;
import org.kilotakt.solver.engine.Outline;
import org.kilotakt.solver.program.Matrix;

/** Raises a race's bound with an {@link Outline}, in turns. */
final class Bounding {
    private static final double SECONDS_EACH = 2;
    /** Each node keeps a basis, and together they stay below some hundred megabytes. */
    private static final long MOST_KEPT = 40_000_000;
    /** A turn has gained if it closed this share of its gap. */
    private static final double WORTHWHILE = 0.005;

    private final Race race;
    private final Outline outline;
    private final long size;
    private double patience = 3 * SECONDS_EACH;

    Bounding(Race race, Matrix matrix) {
        this.race = race;
        outline = new Outline(new Attempt(matrix, null, new BitSet(), race.clock(), Double.MAX_VALUE, 0, 0));
        size = (long) matrix.variables().size() + matrix.rows().size();
    }

    boolean isDone() {
        return outline.isDone() || outline.nodes() * size > MOST_KEPT || Double.isInfinite(patience);
    }

    /** Returns whether it has gained. */
    boolean turn() {
        double before = outline.bound();
        int nodes = outline.nodes();
        double begin = race.secondsSpent();
        outline.advance(
                () -> race.secondsSpent() > begin + SECONDS_EACH || outline.bound() >= race.value(),
                () -> race.shouldStop() || race.secondsSpent() > begin + patience);
        if (outline.nodes() == nodes) {
            // Either one node takes longer, or HiGHS has given up on it.
            patience = race.secondsSpent() > begin + patience ? 3 * patience : Double.POSITIVE_INFINITY;
        }
        race.proved(outline.bound());
        return outline.bound() - before > WORTHWHILE * (race.value() - outline.bound());
    }
}
