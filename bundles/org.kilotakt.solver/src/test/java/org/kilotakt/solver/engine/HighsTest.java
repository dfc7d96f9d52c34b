package org.kilotakt.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Location;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.Trace;

class HighsTest {
    /** HiGHS asks with the value of its own best, so that value shows whether it took what it was handed. */
    @Test
    void aBetterSolutionIsTakenBesideAFixedCost() {
        Random random = new Random(1);
        Program program = new Program();
        Trace trace = new Trace("knapsack", "m", Location.startOf("test"));
        List<Linear> items = IntStream.range(0, 40)
                .mapToObj(item -> program.binary(trace.name("item", item)))
                .toList();
        IntFunction<Linear> weighed = least -> items.stream()
                .map(item -> item.times(least + random.nextInt(1000)))
                .reduce(Linear.ZERO, Linear::plus);
        IntStream.range(0, 4).forEach(row -> program.atMost(weighed.apply(1), Linear.of(9000), trace));
        Linear cost = weighed.apply(500).times(-1).plus(1e6);
        Attempt attempt =
                new Attempt(program.minimize(cost, List.of()), null, new BitSet(), Stopwatch.onTheWall(), 60, 0, 1);
        AtomicReference<double[]> best = new AtomicReference<>();
        Highs.run(attempt, Watcher.ofSolutions(best::set, () -> false));
        double optimum = cost.valueIn(best.get());
        List<Double> asked = new ArrayList<>();

        Highs.run(attempt, new Watcher() {
            @Override
            public void found(double[] values) {}

            @Override
            public void proved(double bound) {
                assertThat(bound).isLessThanOrEqualTo(optimum + 1e-6);
            }

            @Override
            public boolean shouldStop() {
                return false;
            }

            @Override
            public Optional<double[]> better(double than) {
                asked.add(than);
                return Optional.of(best.get()).filter(any -> Double.isFinite(than) && than > optimum + 0.5);
            }
        });

        assertThat(asked)
                .filteredOn(than -> Double.isFinite(than) && than > optimum + 0.5)
                .hasSize(1);
    }

    @Test
    void aLackOfMemoryIsNamed() {
        assertThat(Highs.failure(18)).hasMessageContaining("out of memory");
    }
}
