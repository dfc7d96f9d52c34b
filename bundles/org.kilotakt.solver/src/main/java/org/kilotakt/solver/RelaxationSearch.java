package org.kilotakt.solver;

import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.engine.EngineListener;
import org.kilotakt.solver.engine.EngineTask;
import org.kilotakt.solver.engine.RelaxAndFix;
import org.kilotakt.solver.engine.UnguidedWindows;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Matrix;

/** One thread's runs of {@link RelaxAndFix}: one from the whole relaxation, for its bound, and others until there is a schedule. */
final class RelaxationSearch implements Searcher.Turns {
    private static final double FIRST_SECONDS = 5;
    private static final double PATIENCE_GROWS = 1.5;
    private static final double SECONDS_FOR_OTHERS = 3;
    private static final double NEAR = 0.15;
    /** With more slots, the relaxation of a plant takes longer than all its windows. */
    private static final int LONG = 700;

    private final Worker worker;
    private final Portfolio portfolio;
    private final SolutionMapper solutions;
    private final Random random;
    private final Lazy<Matrix> lean;
    private final Lazy<FinalProducts> finals;
    private int turns;

    RelaxationSearch(Worker worker, SolutionMapper solutions) {
        this.worker = worker;
        this.solutions = solutions;
        portfolio = worker.portfolio();
        random = new Random(worker.seed());
        lean = new Lazy<>(() -> solutions.formulation().program().lean(solutions.matrix()));
        finals = new Lazy<>(() -> new FinalProducts(worker.plan()));
    }

    static boolean isLong(Plan plan) {
        return plan.slots() > LONG && plan.jobs().isEmpty() && !plan.machines().isEmpty();
    }

    /** For the thread that then runs HiGHS. */
    void prepareBranching() {
        BitSet otherOrders = portfolio.bestSchedule() == null && !isLong(worker.plan()) ? guessOrder() : new BitSet();
        if (!otherOrders.isEmpty()) {
            solveWithout(otherOrders, FIRST_SECONDS);
        }
        solveWhole();
    }

    /** A window does not see distant demands, so a guess meets them. Where supplies cannot follow its work, its order may do. */
    private void solveUnguided() {
        Optional<Schedule> guess = finals.get().search(portfolio, random.nextLong());
        if (guess.isEmpty() || !solveUnguided(timetable().workRuledOutBy(guess.get(), finals.get()::isFinal))) {
            solveUnguided(guess.map(each -> timetable().setupsRuledOutBy(each, finals.get()::isFinal))
                    .orElseGet(BitSet::new));
        }
    }

    private boolean solveUnguided(BitSet zeros) {
        double patience = portfolio.secondsSpent() + portfolio.secondsLeft() / 2;
        Optional<double[]> values = UnguidedWindows.solve(
                task(zeros, portfolio.secondsLeft()),
                timetable().steadyPaces(),
                () -> portfolio.shouldStop()
                        || portfolio.bestSchedule() != null && portfolio.secondsSpent() > patience);
        values.ifPresent(this::found);
        return values.isPresent();
    }

    private void solveWithout(BitSet zeros, double seconds) {
        RelaxAndFix.run(
                task(zeros, seconds), portfolio::value, EngineListener.ofSolutions(this::found, portfolio::shouldStop));
    }

    private boolean solveWhole() {
        return solutions.relaxOnce(() -> RelaxAndFix.run(
                task(new BitSet(), portfolio.secondsLeft()),
                portfolio::value,
                EngineListener.of(this::found, portfolio::proved, portfolio::shouldStop)));
    }

    @Override
    public Searcher.Outcome next() {
        boolean lacking = portfolio.bestSchedule() == null;
        if (!lacking && !isLong(worker.plan()) && worker.methods().prover().isPresent()) {
            // HiGHS has the same relaxation, so this pays only where the other searches stay far from its bound.
            if (portfolio.secondsSpent() < SECONDS_FOR_OTHERS) {
                return Searcher.Outcome.WAITS;
            } else if (portfolio.incumbentAndBound().isProven(NEAR)) {
                return Searcher.Outcome.ENDED;
            }
        }
        turns++;
        if (isLong(worker.plan()) && (turns == 1 || lacking && turns % 2 == 1)) {
            solveUnguided();
            return Searcher.Outcome.WORKED;
        }
        // Every third try does without a guess, since all guesses may be wrong.
        BitSet otherOrders = lacking && turns % 3 != 0 ? guessOrder() : new BitSet();
        if (!otherOrders.isEmpty() || !solveWhole()) {
            if (!lacking) {
                return Searcher.Outcome.ENDED;
            }
            solveWithout(otherOrders, FIRST_SECONDS * Math.pow(PATIENCE_GROWS, turns - 1.0));
        }
        return Searcher.Outcome.WORKED;
    }

    /** Returns the changeovers that the guess rules out. */
    private BitSet guessOrder() {
        if (worker.plan().machines().stream().allMatch(machine -> machine.changeover() == null)) {
            return new BitSet();
        }
        return finals.get()
                .search(portfolio, random.nextLong())
                .map(guess -> timetable().setupsRuledOutBy(guess, finals.get()::isFinal))
                .or(() -> Optional.ofNullable(worker.sketch().get())
                        .map(guess -> timetable().setupsRuledOutBy(guess, any -> true)))
                .orElseGet(BitSet::new);
    }

    private Timetable timetable() {
        return (Timetable) solutions.formulation();
    }

    private EngineTask task(BitSet zeros, double seconds) {
        return new EngineTask(lean.get(), null, zeros, portfolio.clock(), seconds, 0, random.nextInt());
    }

    private void found(double[] values) {
        solutions.foundLean(lean.get(), values);
    }
}
