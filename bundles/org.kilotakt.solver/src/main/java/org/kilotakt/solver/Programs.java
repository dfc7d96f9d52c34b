package org.kilotakt.solver;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.solver.formulation.Formulation;
import org.kilotakt.solver.formulation.Paths;
import org.kilotakt.solver.formulation.Sequencing;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.Row;
import org.kilotakt.solver.program.Trace;

/** The plan's formulation, built at its first use, and the solutions that it has had. */
final class Programs {
    private final Plan plan;
    private final Supplier<Encoding> wanted;
    private final int seed;
    private final List<double[]> answers = new CopyOnWriteArrayList<>();
    private final Map<Race, Solutions> open = new ConcurrentHashMap<>();
    private @Nullable Encoding encoding;
    private @Nullable Formulation formulation;

    /** @param wanted it changes where a prover declines a goal */
    Programs(Plan plan, Supplier<Encoding> wanted, int seed) {
        this.plan = plan;
        this.wanted = wanted;
        this.seed = seed;
    }

    synchronized OptionalDouble stepOf(MeasureSum sum) {
        return formulation().program().stepOf(formulation().total(sum));
    }

    /** The race's goal as a matrix, with the best of the earlier solutions that it allows. */
    Solutions open(Race race) {
        remember(race);
        Matrix matrix = matrixFor(race.goal());
        Solutions solutions = new Solutions(race, formulation(), matrix, seed);
        answers.stream()
                .map(matrix::settle)
                .filter(matrix::accepts)
                .min(Comparator.comparingDouble(matrix.objective()::valueIn))
                .ifPresent(solutions::offer);
        race.proved(matrix.objective().low());
        open.put(race, solutions);
        return solutions;
    }

    /** Keeps the best solution of a race that is over, or that gets a new matrix. */
    void remember(Race race) {
        Optional.ofNullable(open.remove(race)).map(Solutions::best).ifPresent(answers::add);
    }

    synchronized Formulation formulation() {
        if (formulation == null || encoding != wanted.get()) {
            encoding = wanted.get();
            answers.clear();
            open.clear();
            formulation = switch (encoding) {
                case INTERVALS -> new Sequencing(plan);
                case PATHS -> new Paths(plan);
                default -> new Timetable(plan);
            };
        }
        return formulation;
    }

    synchronized Matrix matrixFor(Goal goal) {
        Trace trace = new Trace("goal", plan.tariff().location());
        Formulation used = formulation();
        Program program = used.program();
        return program.minimize(
                program.max(goal.terms().stream().map(used::total).toList(), trace),
                goal.limits().stream()
                        .map(limit -> new Row(used.total(limit), false, trace))
                        .toList());
    }
}
