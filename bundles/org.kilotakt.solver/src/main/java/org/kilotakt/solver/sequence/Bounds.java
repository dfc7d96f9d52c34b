package org.kilotakt.solver.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kilotakt.solver.engine.Stopwatch;

/** Proves how good a schedule of a shop can be: at once from the machines' load, and then more sharply from prices. */
final class Bounds {
    private final Problem problem;
    private final SearchHost host;
    private final List<OrderFreeBound> relaxations = new ArrayList<>();

    Bounds(Problem problem, SearchHost host) {
        this.problem = problem;
        this.host = host;
    }

    void proveByLoad() {
        Instance instance = problem.instance;
        int makespan = MakespanBound.of(problem);
        if (makespan > Arrays.stream(problem.deadlines).max().orElse(0)
                || IntStream.range(0, instance.size())
                        .anyMatch(op -> !instance.isOptional(op) && instance.earliestEnd(op) > problem.deadlines[op])) {
            host.proved(Double.POSITIVE_INFINITY);
            return;
        }
        Arrays.stream(problem.terms)
                .forEach(term -> OrderFreeBound.of(problem, term, makespan).ifPresent(relaxations::add));
        relaxations.forEach(relaxation -> host.proved(relaxation.byLoad()));
    }

    /** There must be a schedule, whose value guides the steps. */
    void proveByPrices(double seconds) {
        if (problem.minimizesOnly(FigureIndex.MAKESPAN)) {
            return;
        }
        Stopwatch clock = host.clock();
        for (OrderFreeBound relaxation : relaxations) {
            double end = clock.seconds() + seconds / relaxations.size();
            LagrangianBound bound = LagrangianBound.of(relaxation).orElse(null);

            while (bound != null
                    && !bound.hasConverged()
                    && clock.seconds() + bound.secondsOfRound() < end
                    && !host.shouldStop()) {
                host.proved(bound.round(host.value()));
                clock.spend(bound.secondsOfRound());
            }
        }
    }
}
