package org.kilotakt.solver;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Method;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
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
    private final SolveSettings settings;
    private final List<double[]> answers = new CopyOnWriteArrayList<>();
    private volatile Kind kind;
    private @Nullable Formulation formulation;

    enum Kind {
        SEQUENCING,
        PATHS,
        TIMETABLE
    }

    Programs(Plan plan, Set<Measure> wanted, SolveSettings settings) {
        this.plan = plan;
        this.settings = settings;
        kind = settings.methods().contains(Method.CP) && Sequencing.suits(plan, wanted)
                ? Kind.SEQUENCING
                : settings.methods().contains(Method.PATHS) && Paths.suits(plan, wanted) ? Kind.PATHS : Kind.TIMETABLE;
    }

    Kind kind() {
        return kind;
    }

    synchronized OptionalDouble stepOf(MeasureSum sum) {
        return formulation().program().stepOf(formulation().total(sum));
    }

    /** The race's goal as a matrix, with the best of the earlier solutions that it allows. */
    Solutions open(Race race) {
        Matrix matrix = matrixFor(race.goal());
        Solutions solutions = new Solutions(race, formulation(), matrix, settings.seed());
        answers.stream()
                .map(matrix::settle)
                .filter(matrix::accepts)
                .min(Comparator.comparingDouble(matrix.objective()::valueIn))
                .ifPresent(solutions::offer);
        race.proved(matrix.objective().low());
        return solutions;
    }

    void remember(Solutions solutions) {
        Optional.ofNullable(solutions.best()).ifPresent(answers::add);
    }

    synchronized Formulation formulation() {
        if (formulation == null) {
            formulation = switch (kind) {
                case SEQUENCING -> new Sequencing(plan);
                case PATHS -> new Paths(plan);
                case TIMETABLE -> new Timetable(plan);
            };
        }
        return formulation;
    }

    synchronized Matrix matrixFor(Goal goal) {
        Trace trace = new Trace("goal", plan.tariff().location());
        Formulation used = formulation();
        Program program = used.program();
        Matrix matrix = program.minimize(
                program.max(goal.terms().stream().map(used::total).toList(), trace),
                goal.limits().stream()
                        .map(limit -> new Row(used.total(limit), false, trace))
                        .toList());
        if (kind == Kind.SEQUENCING && !matrix.isWhole()) {
            kind = Kind.TIMETABLE;
            formulation = null;
            answers.clear();
            return matrixFor(goal);
        }
        return matrix;
    }
}
