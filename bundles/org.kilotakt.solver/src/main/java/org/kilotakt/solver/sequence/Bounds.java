package org.kilotakt.solver.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kilotakt.solver.engine.Stopwatch;

/** Proves how good a schedule of a shop can be: at once from the machines' load, and then more sharply from prices. */
final class Bounds {
    private final Problem problem;
    private final Supervisor supervisor;
    private final List<OrderFreeBound> relaxations = new ArrayList<>();

    Bounds(Problem problem, Supervisor supervisor) {
        this.problem = problem;
        this.supervisor = supervisor;
    }

    void proveByLoad() {
        Instance instance = problem.instance;
        int makespan = MakespanBound.of(problem);
        if (makespan > Arrays.stream(problem.deadlines).max().orElse(0)
                || IntStream.range(0, instance.size())
                        .anyMatch(op -> instance.earliestEnd(op) > problem.deadlines[op])) {
            supervisor.proved(Double.POSITIVE_INFINITY);
            return;
        }
        Arrays.stream(problem.terms)
                .forEach(term -> OrderFreeBound.of(problem, term, makespan).ifPresent(relaxations::add));
        relaxations.forEach(relaxation -> supervisor.proved(relaxation.byLoad()));
    }

    /** There must be a schedule, whose value guides the steps. */
    void proveByPrices(double seconds) {
        Stopwatch clock = supervisor.clock();
        for (OrderFreeBound relaxation :
                problem.minimizesOnly(Figure.MAKESPAN) ? List.<OrderFreeBound>of() : relaxations) {
            double end = clock.seconds() + seconds / relaxations.size();
            LagrangianBound bound = LagrangianBound.of(relaxation).orElse(null);

            while (bound != null
                    && !bound.hasConverged()
                    && clock.seconds() + bound.secondsOfRound() < end
                    && !supervisor.shouldStop()) {
                supervisor.proved(bound.round(supervisor.value()));
                clock.spend(bound.secondsOfRound());
            }
        }
    }
}
