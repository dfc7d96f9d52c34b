package org.kilotakt.solver.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.solver.engine.RandomSource;
import org.kilotakt.solver.engine.Stopwatch;
import org.kilotakt.tests.RandomJobs;

/** The parts of the search that work on given sequences, on small random job shops. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class FixedSequencesTest {

    private static Problem shop(long seed, int jobs, int slots, Measure goal) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(
                        "horizon from 2025-03-17 00:00 for %d h step 1 h zone \"UTC\"\n".formatted(slots))
                .append("tariff t { buy at %s EUR/kWh }\n"
                        .formatted(Arrays.toString(random.ints(slots, -2, 9).toArray())))
                .append("product a { rate 1 pcs/h  power 2 kW }  product b { rate 1 pcs/h  power 3 kW }\n")
                .append("machine m0 { makes a, b  changeover takes %d h }  machine m1  machine m2\n"
                        .formatted(random.nextInt(2)));
        for (int job = 0; job < jobs; job++) {
            text.append(
                    "job j%d { makes %d pcs of %s  wait at least %d h %s operation on m1, m2 takes %d h power %d kW }\n"
                            .formatted(
                                    job,
                                    1 + random.nextInt(2),
                                    job % 2 == 0 ? "a" : "b",
                                    random.nextInt(2),
                                    goal == Measure.ENERGY_COST && random.nextBoolean() ? "wait at most 2 h" : "",
                                    1 + random.nextInt(jobs + 1),
                                    1 + random.nextInt(5)));
        }
        return new Problem(
                Instance.of(RandomJobs.planOf(text.toString())).orElseThrow(), List.of(MeasureSum.of(goal)), List.of());
    }

    private static IncrementalCosts built(Problem problem) {
        IncrementalCosts costs = new IncrementalCosts(problem, false);
        new Construction(problem, costs).rules().get(0).run();
        assertThat(problem.isKeptBy(costs.figures(true))).isTrue();
        return costs;
    }

    @Property(tries = 25, seed = "1")
    void theMinimumCutGivesTheCheapestOfAllStarts(@ForAll long seed) {
        Problem problem = shop(seed, 2, 13, Measure.ENERGY_COST);
        IncrementalCosts costs = built(problem);
        double listed = cheapest(problem, costs, 0);

        ExactTiming.improve(problem, costs.sequences, Stopwatch.onTheWall());

        assertThat(valueOf(problem, costs)).isCloseTo(listed, within(1e-6));
    }

    private static double cheapest(Problem problem, IncrementalCosts costs, int op) {
        if (op == problem.instance.size()) {
            return valueOf(problem, costs);
        }
        int kept = costs.sequences.start[op];
        double least = Double.POSITIVE_INFINITY;
        for (int start = 0; start < problem.instance.slots; start++) {
            costs.sequences.shift(op, start);
            least = Math.min(least, cheapest(problem, costs, op + 1));
        }
        costs.sequences.shift(op, kept);
        return least;
    }

    private static double valueOf(Problem problem, IncrementalCosts costs) {
        costs.book();
        costs.keep();
        LaneTiming timing = new LaneTiming(costs.sequences, costs.router);
        boolean valid = SequenceRules.holdFor(costs.sequences)
                && IntStream.of(problem.instance.movable).allMatch(timing::fits)
                && problem.isKeptBy(costs.figures(true));
        return valid ? problem.valueFor(costs.figures(true)) : Double.POSITIVE_INFINITY;
    }

    @Property(tries = 25, seed = "2")
    void afterEachTabuMoveTheHeadsAreThoseOfAFreshGraph(@ForAll long seed) {
        Problem problem = shop(seed, 8, 90, Measure.MAKESPAN);
        IncrementalCosts costs = built(problem);
        TabuSearch tabu = new TabuSearch(problem.instance, new RandomSource(seed));
        DisjunctiveGraph fresh = new DisjunctiveGraph(problem.instance);
        Placements placements = costs.sequences.copy();
        tabu.begin(placements);

        for (int step = 0; step < 200 && tabu.step(); step++) {
            tabu.graph.copyTo(placements);
            fresh.load(placements);
            costs.load(placements);

            assertThat(tabu.graph.head).isEqualTo(fresh.head);
            assertThat(tabu.graph.tail).isEqualTo(fresh.tail);
            assertThat(valueOf(problem, costs)).isEqualTo(tabu.graph.makespan);
        }
    }

    /** With all operations free, a neighbourhood is the whole shop, so its optimum is no worse than any schedule of a search. */
    @Property(tries = 10, seed = "3")
    void aNeighbourhoodOfAllOperationsGivesAValidOptimum(@ForAll long seed) {
        Problem problem = shop(seed, 4, 40, Measure.WEIGHTED_FLOW_TIME);
        IncrementalCosts costs = built(problem);
        BitSet all = new BitSet();
        all.set(0, problem.instance.size());
        IntervalNeighbourhood.Outcome outcome = new IntervalNeighbourhood(problem, costs.sequences, all, 0)
                .solve(Stopwatch.countingWork(Instant.EPOCH), 1, 0);
        RandomSource random = new RandomSource(seed);
        Construction construction = new Construction(problem, costs);
        double drawn = IntStream.range(0, 50)
                .mapToDouble(draw -> {
                    construction.atRandom(random);
                    return valueOf(problem, costs);
                })
                .min()
                .orElseThrow();

        costs.load(outcome.placements());

        assertThat(outcome.proven()).isTrue();
        assertThat(valueOf(problem, costs)).isFinite().isLessThanOrEqualTo(drawn);
    }
}
