package org.kilotakt.solver;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.engine.Attempt;
import org.kilotakt.solver.engine.Highs;
import org.kilotakt.solver.engine.Watcher;
import org.kilotakt.solver.formulation.Formulation;
import org.kilotakt.solver.formulation.Sequencing;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Variable;

/** Stands between a race, which knows schedules, and the engines, which know the values of one matrix. */
final class Solutions implements Watcher {
    private static final double COMPLETING_SECONDS = 2;

    private final Race race;
    private final Formulation formulation;
    private final Matrix matrix;
    private final int seed;
    private double @Nullable [] best;
    private volatile double value = Double.POSITIVE_INFINITY;
    private @Nullable Candidate followed;
    /** What an engine took for the best, before its derived variables were settled. */
    private double @Nullable [] lowest;

    Solutions(Race race, Formulation formulation, Matrix matrix, int seed) {
        this.race = race;
        this.formulation = formulation;
        this.matrix = matrix;
        this.seed = seed;
    }

    Matrix matrix() {
        return matrix;
    }

    Formulation formulation() {
        return formulation;
    }

    synchronized double @Nullable [] best() {
        return best;
    }

    double value() {
        return value;
    }

    /** The whole matrix, from the best solution so far. */
    Attempt attempt(double seconds) {
        return new Attempt(
                matrix,
                best(),
                new BitSet(),
                race.clock(),
                Math.min(seconds, race.secondsLeft()),
                race.engineGap(),
                seed);
    }

    /** Solves for the variables that are not fixed. A bound for a part says nothing about the whole. */
    void solvePart(double @Nullable [] start, BitSet fixed, double seconds, int otherSeed) {
        double end = race.clock().busySeconds() + seconds;
        Highs.run(
                new Attempt(
                        matrix,
                        start,
                        fixed,
                        race.clock(),
                        Math.min(10 * seconds, race.secondsLeft()),
                        1e-6 * race.changeableShare(),
                        otherSeed),
                Watcher.ofSolutions(
                        this::found, () -> race.shouldStop() || race.clock().busySeconds() > end));
    }

    /** Finds the values of the race's best schedule, if another method found it. Continuous decisions are made anew. */
    void catchUp() {
        Standing standing = race.standing();
        Candidate leader = standing.best();
        if (leader != null
                && leader != followed
                && value > standing.value() + race.goal().noiseAt(standing.value())) {
            followed = leader;
            if (formulation instanceof Timetable timetable) {
                solvePart(null, timetable.ruledOutBy(leader.schedule(), false), COMPLETING_SECONDS, seed);
            } else if (formulation instanceof Sequencing sequencing) {
                found(sequencing.valuesOf(leader.schedule(), matrix.variables().size()));
            }
        }
    }

    @Override
    public void found(double[] raw) {
        noteLowest(raw);
        double[] values = matrix.settle(raw);
        if (matrix.objective().valueIn(values) < value
                && !offer(values)
                && matrix.sequences().isEmpty()) {
            polish(values);
        }
    }

    private synchronized void noteLowest(double[] raw) {
        if (lowest == null
                || matrix.objective().valueIn(raw) <= matrix.objective().valueIn(lowest)) {
            lowest = raw.clone();
        }
    }

    /** Returns whether the matrix only came close to the truth at the engine's answer, and a new one will be exact there. */
    boolean refine() {
        double[] answer;
        synchronized (this) {
            answer = lowest;
        }
        return answer != null && formulation.program().refine(matrix, matrix.settle(answer));
    }

    /** Returns whether the values are a solution. */
    boolean offer(double[] settled) {
        if (!matrix.accepts(settled)) {
            return false;
        }
        double reached = matrix.objective().valueIn(settled);
        synchronized (this) {
            if (reached < value) {
                best = settled;
                value = reached;
            }
        }
        if (race.isImprovedBy(reached)) {
            race.offer(Candidate.of(formulation, settled));
        }
        return true;
    }

    @Override
    public void proved(double bound) {
        race.proved(bound);
    }

    @Override
    public synchronized Optional<double[]> better(double than) {
        return value + race.goal().noiseAt(value) < than ? Optional.ofNullable(best) : Optional.empty();
    }

    @Override
    public boolean shouldStop() {
        return race.shouldStop();
    }

    /** Rounding the integers can leave a row just broken. The continuous variables are then solved for again. */
    private void polish(double[] values) {
        BitSet decided = new BitSet();
        IntStream.range(0, values.length)
                .filter(i -> matrix.variables().get(i).kind() == Variable.Kind.INTEGER)
                .forEach(decided::set);
        race.aside(() -> Highs.run(
                new Attempt(
                        matrix, values, decided, race.clock(), Math.max(COMPLETING_SECONDS, race.secondsLeft()), 0, 0),
                Watcher.ofSolutions(polished -> offer(matrix.settle(polished)), () -> false)));
    }
}
