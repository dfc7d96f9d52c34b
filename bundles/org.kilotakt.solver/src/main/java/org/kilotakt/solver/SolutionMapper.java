package org.kilotakt.solver;

import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.engine.EngineListener;
import org.kilotakt.solver.engine.EngineTask;
import org.kilotakt.solver.engine.Highs;
import org.kilotakt.solver.formulation.Formulation;
import org.kilotakt.solver.formulation.Sequencing;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.Variable;

/** Translates between the portfolio, which knows schedules, and the engines, which know the values of one matrix. */
final class SolutionMapper implements EngineListener {
    /** For the variables that are left once a schedule is fixed. */
    static final double COMPLETING_SECONDS = 2;

    private static final int MOST_POLISHES = 12;

    private final Portfolio portfolio;
    private final Formulation formulation;
    private final Matrix matrix;
    private final Supplier<Matrix> matrices;
    private final int refinements;
    private final int seed;
    private final AtomicBoolean relaxed = new AtomicBoolean();
    private volatile boolean relaxing;
    private double @Nullable [] best;
    private volatile double value = Double.POSITIVE_INFINITY;
    private @Nullable Candidate followed;
    /** What an engine took for the best, before its derived variables were settled. */
    private double @Nullable [] lowest;

    /** @param matrices builds the goal's matrix, with all refinements up to that call */
    SolutionMapper(Portfolio portfolio, Formulation formulation, Supplier<Matrix> matrices, int seed) {
        this.portfolio = portfolio;
        this.formulation = formulation;
        this.matrices = matrices;
        refinements = formulation.program().refinements();
        matrix = matrices.get();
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

    /** The relaxation is the same for all threads, so only the first to ask solves it. Returns whether this one has. */
    boolean relaxOnce(Runnable solving) {
        boolean first = !relaxed.getAndSet(true);
        if (first) {
            relaxing = true;
            solving.run();
            relaxing = false;
        }
        return first;
    }

    boolean isRelaxing() {
        return relaxing;
    }

    /** The whole matrix, from the best solution so far. */
    EngineTask task(double seconds) {
        return new EngineTask(
                matrix,
                best(),
                new BitSet(),
                portfolio.clock(),
                Math.min(seconds, portfolio.secondsLeft()),
                portfolio.engineGap(),
                seed);
    }

    /** Solves for the variables that are not fixed. A bound for a part says nothing about the whole. */
    void solvePart(double @Nullable [] start, BitSet fixed, double seconds, int otherSeed) {
        double end = portfolio.clock().busySeconds() + seconds;
        Highs.run(
                new EngineTask(
                        matrix,
                        start,
                        fixed,
                        portfolio.clock(),
                        Math.min(10 * seconds, portfolio.secondsLeft()),
                        1e-6 * portfolio.changeableShare(),
                        otherSeed),
                EngineListener.ofSolutions(
                        this::found,
                        () -> portfolio.shouldStop() || portfolio.clock().busySeconds() > end));
    }

    /** Takes a solution of the {@link Program#lean lean} matrix, which lacks the totals of the redundant rows. */
    void foundLean(Matrix lean, double[] values) {
        BitSet known = new BitSet();
        IntStream.range(0, values.length).filter(lean::uses).forEach(known::set);
        double[] settled = lean.settle(values);
        if (!offer(settled)) {
            solvePart(settled, known, COMPLETING_SECONDS, seed);
        }
        if (portfolio.isImprovedBy(lean.objective().valueIn(settled))) {
            // Rounding has left a row just broken, so the amounts are solved for again.
            known.clear();
            IntStream.range(0, values.length)
                    .filter(index -> matrix.variables().get(index).spot() != null)
                    .forEach(known::set);
            solvePart(settled, known, COMPLETING_SECONDS, seed);
        }
    }

    /** Finds the values of the portfolio's best schedule, if another method found it. Continuous decisions are made anew. */
    void catchUp() {
        IncumbentAndBound incumbentAndBound = portfolio.incumbentAndBound();
        Candidate leader = incumbentAndBound.best();
        if (leader != null
                && leader != followed
                && value > incumbentAndBound.value() + portfolio.goal().noiseAt(incumbentAndBound.value())) {
            followed = leader;
            if (formulation instanceof Timetable timetable) {
                solvePart(null, timetable.ruledOutBy(leader.schedule()), COMPLETING_SECONDS, seed);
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
        if (answer != null) {
            formulation.program().refine(matrix, answer);
        }
        return formulation.program().refinements() > refinements;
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
        if (portfolio.isImprovedBy(reached)) {
            portfolio.offer(Candidate.of(formulation, settled));
        }
        return true;
    }

    @Override
    public void proved(double bound) {
        portfolio.proved(bound);
    }

    @Override
    public synchronized Optional<double[]> better(double than) {
        return value + portfolio.goal().noiseAt(value) < than ? Optional.ofNullable(best) : Optional.empty();
    }

    @Override
    public boolean shouldStop() {
        return portfolio.shouldStop();
    }

    /** Rounding the integers, or the true value of a curve, can leave a row just broken. The continuous variables are then solved for again. */
    private void polish(double[] values) {
        BitSet decided = new BitSet();
        IntStream.range(0, values.length)
                .filter(i -> matrix.variables().get(i).kind() == Variable.Kind.INTEGER)
                .forEach(decided::set);
        Program program = formulation.program();
        Matrix exact = matrix;
        for (int round = 0; round < MOST_POLISHES; round++) {
            double[] answer = polished(exact, values, decided);
            int known = program.refinements();
            if (answer == null || matrix.accepts(matrix.settle(answer)) || portfolio.shouldStop()) {
                return;
            }
            program.refine(exact, answer);
            if (program.refinements() == (round == 0 ? refinements : known)) {
                return;
            }
            exact = matrices.get();
            if (round == 0) {
                releaseDerived(decided);
            }
        }
    }

    /** Which piece of a curve holds, and what follows from it, may change with the amounts. */
    private void releaseDerived(BitSet decided) {
        decided.stream()
                .filter(index -> matrix.variables().get(index).spot() == null)
                .boxed()
                .toList()
                .forEach(decided::clear);
    }

    private double @Nullable [] polished(Matrix exact, double[] values, BitSet decided) {
        AtomicReference<double @Nullable []> last = new AtomicReference<>();
        portfolio.aside(() -> Highs.run(
                new EngineTask(
                        exact,
                        exact == matrix ? values : exact.settle(values),
                        decided,
                        portfolio.clock(),
                        Math.max(COMPLETING_SECONDS, portfolio.secondsLeft()),
                        0,
                        0),
                EngineListener.ofSolutions(
                        polished -> {
                            last.set(polished.clone());
                            offer(matrix.settle(polished));
                        },
                        () -> exact != matrix && portfolio.shouldStop())));
        return last.get();
    }
}
