package org.kilotakt.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Location;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

class HighsTest {
    /** HiGHS asks with the value of its own best, so that value shows whether it took what it was handed. */
    @Test
    void aBetterSolutionIsTakenBesideAFixedCost() {
        Random random = new Random(1);
        Program program = new Program();
        RowOrigin origin = new RowOrigin("knapsack", "m", Location.startOf("test"));
        List<Linear> items = IntStream.range(0, 40)
                .mapToObj(item -> program.binary(origin.name("item", item)))
                .toList();
        IntFunction<Linear> weighed = least -> items.stream()
                .map(item -> item.times(least + random.nextInt(1000)))
                .reduce(Linear.ZERO, Linear::plus);
        IntStream.range(0, 4).forEach(row -> program.atMost(weighed.apply(1), Linear.of(9000), origin));
        Linear cost = weighed.apply(500).times(-1).plus(1e6);
        EngineTask attempt =
                new EngineTask(program.minimize(cost, List.of()), null, new BitSet(), Stopwatch.onTheWall(), 60, 0, 1);
        AtomicReference<double[]> best = new AtomicReference<>();
        Highs.run(attempt, EngineListener.ofSolutions(best::set, () -> false));
        double optimum = cost.valueIn(best.get());
        List<Double> asked = new ArrayList<>();

        Highs.run(attempt, new EngineListener() {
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

    @Test
    void aProofIsTriedAgainWhereHighsGivesUp() {
        Program program = new Program();
        RowOrigin origin = new RowOrigin("halves", "m", Location.startOf("test"));
        int[] sizes = {31, 47, 59, 71, 83, 101, 113, 127, 139, 151, 163, 179};
        Linear half = Linear.sum(
                IntStream.range(0, sizes.length),
                item -> program.binary(origin.name("item", item)).times(sizes[item]));
        Linear larger = program.max(List.of(half, Linear.of(1264).minus(half)), origin);
        AtomicReference<double[]> best = new AtomicReference<>();

        // With no node allowed, the first look ends without a solution.
        Highs.prove(
                new EngineTask(
                        program.minimize(larger, List.of()), null, new BitSet(), Stopwatch.onTheWall(), 60, 0, 1),
                EngineListener.ofSolutions(best::set, () -> false),
                Map.of("mip_max_nodes", 0));

        assertThat(larger.valueIn(best.get())).isCloseTo(632, within(1e-6));
    }
}
