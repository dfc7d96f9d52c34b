package org.kilotakt.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.solver.engine.CpSat;
import org.kilotakt.solver.engine.Highs;
import org.kilotakt.solver.formulation.Formulation;
import org.kilotakt.solver.formulation.Sequencing;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.Row;
import org.kilotakt.solver.program.Trace;

/** Answers one goal after another for a plan. Each starts from the best of the earlier answers that it allows. */
public final class Solver {
    /** No price weighs on these, so many schedules tie and a linear relaxation says little. */
    private static final Set<Measure> COMBINATORIAL = EnumSet.of(
            Measure.DEMAND_DEVIATION,
            Measure.CHANGEOVER_TIME,
            Measure.MAKESPAN,
            Measure.WEIGHTED_FLOW_TIME,
            Measure.WEIGHTED_TARDINESS);

    private final Plan plan;
    private final List<double[]> answers = new ArrayList<>();
    private Formulation formulation;

    /** @param wanted all measures that the goals will name */
    public Solver(Plan plan, Set<Measure> wanted) {
        this.plan = plan;
        formulation = Sequencing.suits(plan, wanted) ? new Sequencing(plan) : new Timetable(plan);
    }

    /** Loads what the first solve would otherwise wait for. */
    public static void warmUp() {
        Highs.warmUp();
    }

    /** @param listener hears of each better schedule and bound, one at a time; what it throws ends the search */
    public Standing minimize(Goal goal, Effort effort, Consumer<Standing> listener) throws InterruptedException {
        long begin = System.nanoTime();
        Matrix matrix = matrixFor(goal);
        Formulation reader = formulation;
        Race race = new Race(
                matrix,
                effort,
                begin,
                values -> new Candidate(reader.schedule(values), claims(reader, values)),
                listener);
        answers.stream()
                .map(matrix::settle)
                .filter(matrix::accepts)
                .min(Comparator.comparingDouble(matrix.objective()::valueIn))
                .ifPresent(race::offer);
        race.proved(matrix.objective().low());
        if (IntStream.range(0, matrix.variables().size()).noneMatch(matrix::uses)
                && !race.offer(matrix.settle(new double[0]))) {
            race.proved(Double.POSITIVE_INFINITY);
        }
        Standing standing = run(race, goal, effort);
        Optional.ofNullable(race.best()).ifPresent(answers::add);
        return standing;
    }

    /** The least distance between two values that a sum of measures can take, if they lie on a grid. */
    public OptionalDouble stepOf(MeasureSum sum) {
        return formulation.program().stepOf(formulation.total(sum));
    }

    private Standing run(Race race, Goal goal, Effort effort) throws InterruptedException {
        Matrix matrix = race.matrix();
        if (formulation instanceof Sequencing) {
            return race.run(List.of(() -> CpSat.run(race.attempt(), effort.threads(), race)), List.of());
        }
        List<Runnable> provers = new ArrayList<>(List.of(() -> Highs.run(race.attempt(), race)));
        int spare = effort.threads() - 1;
        boolean combinatorial = goal.terms().stream()
                .allMatch(term -> COMBINATORIAL.containsAll(term.factors().keySet()));
        if (spare > 0 && combinatorial && System.getenv("NOSAT") == null && matrix.isWhole()) {
            int workers = (spare + 1) / 2;
            provers.add(() -> CpSat.run(race.attempt(), workers, race));
            spare -= workers;
        }
        return race.run(
                provers,
                IntStream.range(0, spare)
                        .<Runnable>mapToObj(lane -> new Neighbourhoods(race, plan, effort.seed() * 31L + lane))
                        .toList());
    }

    private Matrix matrixFor(Goal goal) {
        Trace trace = new Trace("goal", plan.tariff().location());
        Program program = formulation.program();
        Matrix matrix = program.minimize(
                program.max(goal.terms().stream().map(formulation::total).toList(), trace),
                goal.limits().stream()
                        .map(limit -> new Row(formulation.total(limit), false, trace))
                        .toList());
        if (formulation instanceof Sequencing && !matrix.isWhole()) {
            formulation = new Timetable(plan);
            answers.clear();
            return matrixFor(goal);
        }
        return matrix;
    }

    private static Map<Measure, Double> claims(Formulation formulation, double[] values) {
        Map<Measure, Double> claims = new EnumMap<>(Measure.class);
        formulation.measures().forEach((measure, sum) -> claims.put(measure, sum.valueIn(values)));
        return claims;
    }
}
