package org.kilotakt.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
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
import org.kilotakt.solver.engine.Watcher;
import org.kilotakt.solver.formulation.Formulation;
import org.kilotakt.solver.formulation.Sequencing;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.Row;
import org.kilotakt.solver.program.Trace;

/** Answers one goal after another for a plan. Each starts from the best of the earlier answers that it allows. */
public final class Solver {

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
        Standing standing = run(race, effort);
        Optional.ofNullable(race.best()).ifPresent(answers::add);
        return standing;
    }

    /** The least distance between two values that a sum of measures can take, if they lie on a grid. */
    public OptionalDouble stepOf(MeasureSum sum) {
        return formulation.program().stepOf(formulation.total(sum));
    }

    /** One thread proves, and the others improve the best schedule. */
    private Standing run(Race race, Effort effort) throws InterruptedException {
        if (!(formulation instanceof Timetable timetable)) {
            return race.run(() -> CpSat.run(race.attempt(Double.MAX_VALUE), effort.threads(), race), List.of());
        }
        Watcher watcher = effort.threads() > 1
                ? race
                : new Relay(race, new Neighbourhoods(race, plan, timetable, effort.seed(), false));
        return race.run(
                () -> Highs.prove(race.attempt(Double.MAX_VALUE), watcher),
                IntStream.range(1, effort.threads())
                        .<Runnable>mapToObj(lane ->
                                new Neighbourhoods(race, plan, timetable, effort.seed() * 31L + lane, lane == 1))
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
