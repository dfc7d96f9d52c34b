package org.kilotakt.solver.lots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Tolerance;
import org.kilotakt.solver.engine.Stopwatch;

/**
 * A beam search from the end of the horizon to its start, in which direction no deadline comes as a surprise. At each time it keeps
 * the partial sequences with the lowest bounds. If it never has to drop one, it has the optimum.
 */
final class LotBeam {
    private static final double SECONDS_PER_STEP = 4e-8;

    /**
     * A sequence from a time to the end.
     *
     * @param left by product, the lots that are made before that time
     * @param rewards of those lots
     * @param step what leads from here to {@code later}
     */
    private record Tail(
            int time,
            int setup,
            Lots left,
            double rewards,
            double cost,
            double bound,
            LotSequence.Step step,
            @Nullable Tail later) {}

    /** Its hash is kept, since most tails share their lots with others. */
    private record Lots(int[] counts, int total, int hash) {
        Lots(int[] counts) {
            this(counts, Arrays.stream(counts).sum(), Arrays.hashCode(counts));
        }

        Lots without(int product) {
            int[] fewer = counts.clone();
            fewer[product]--;
            return new Lots(fewer, total - 1, Arrays.hashCode(fewer));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Lots lots && Arrays.equals(counts, lots.counts);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    /** @param changes whether a changeover begins at its time; another cannot end then */
    private record State(int setup, Lots left, boolean changes) {
        State(Tail tail) {
            this(tail.setup, tail.left, tail.step == LotSequence.Step.CHANGE);
        }
    }

    private final LotProblem problem;
    private final LotCosts costs;
    private final LotRelaxation relaxation;
    private final int width;
    private final List<Map<State, Tail>> byTime;
    /** By time: tails from this bound on are dropped. */
    private final double[] cutoffs;
    /** By time: the slots before it in which the machine may work. */
    private final int[] capacity;

    private double bound;

    /** @param known only sequences below this are sought */
    LotBeam(LotProblem problem, LotCosts costs, LotRelaxation relaxation, int width, double known) {
        this.problem = problem;
        this.costs = costs;
        this.relaxation = relaxation;
        this.width = width;
        bound = known;
        byTime = Stream.<Map<State, Tail>>generate(LinkedHashMap::new)
                .limit(problem.slots + 1L)
                .collect(Collectors.toCollection(ArrayList::new));
        cutoffs = new double[problem.slots + 1];
        Arrays.fill(cutoffs, known - Tolerance.rounding(Double.isFinite(known) ? known : 0));
        capacity = new int[problem.slots + 1];
        for (int slot = 0; slot < problem.slots; slot++) {
            capacity[slot + 1] = capacity[slot] + (problem.mayWork[slot] ? 1 : 0);
        }
    }

    /** After the search, no sequence is below this. */
    double bound() {
        return bound;
    }

    Optional<LotSequence> search(Stopwatch clock, BooleanSupplier stop) {
        Lots all = new Lots(Arrays.stream(problem.needed)
                .mapToInt(lots -> lots[problem.slots])
                .toArray());
        double rewards = IntStream.range(0, problem.count())
                .mapToDouble(product -> IntStream.range(0, all.counts[product])
                        .mapToDouble(lot -> relaxation.reward(product, lot))
                        .sum())
                .sum();
        IntStream.range(0, problem.count())
                .forEach(setup -> offer(problem.slots, setup, all, rewards, costs.atRest, LotSequence.Step.REST, null));
        for (int time = problem.slots; time > 0; time--) {
            if (stop.getAsBoolean()) {
                bound = Double.NEGATIVE_INFINITY;
                return Optional.empty();
            }
            trim(time);
            clock.spend(SECONDS_PER_STEP * byTime.get(time).size() * 4 * problem.count());
            byTime.set(time, Map.of()).values().forEach(this::extend);
        }
        Optional<Tail> best = byTime.get(0).values().stream().min(Comparator.comparingDouble(Tail::cost));
        best.ifPresent(tail -> bound = Math.min(bound, tail.cost));
        return best.map(this::sequenceOf);
    }

    private void extend(Tail tail) {
        int slot = tail.time - 1;
        int product = tail.setup;
        int made = tail.left.counts[product];
        offer(slot, product, tail.left, tail.rewards, tail.cost, LotSequence.Step.REST, tail);
        if (problem.mayWork[slot] && made > problem.needed[product][slot]) {
            make(tail, tail.left.without(product), tail.rewards - relaxation.reward(product, made - 1));
        }
        if (problem.mayWork[slot] && problem.surplus[product] && made == problem.needed[product][problem.slots]) {
            make(tail, tail.left, tail.rewards);
        }
        for (int from = 0; from < problem.count() && tail.step != LotSequence.Step.CHANGE; from++) {
            double change = costs.ofChange(from, product, tail.time);
            if (change < Double.POSITIVE_INFINITY) {
                offer(
                        tail.time - problem.changeSlots[from][product],
                        from,
                        tail.left,
                        tail.rewards,
                        tail.cost + change,
                        LotSequence.Step.CHANGE,
                        tail);
            }
        }
    }

    private void make(Tail tail, Lots left, double rewards) {
        double cost = tail.cost + costs.making[tail.setup][tail.time - 1];
        for (int from = 0; from < problem.count(); from++) {
            if (problem.changeSlots[from][tail.setup] == 0) {
                offer(
                        tail.time - 1,
                        from,
                        left,
                        rewards,
                        cost + costs.changes[from][tail.setup],
                        LotSequence.Step.MAKE,
                        tail);
            }
        }
    }

    private void offer(
            int time, int setup, Lots left, double rewards, double cost, LotSequence.Step step, @Nullable Tail later) {
        double least = cost + rewards + relaxation.reach(time, setup, left.counts[setup]);
        if (least < cutoffs[time] && left.total <= capacity[time]) {
            Map<State, Tail> tails = byTime.get(time);
            Tail tail = new Tail(time, setup, left, rewards, cost, least, step, later);
            tails.merge(new State(tail), tail, (one, other) -> one.cost <= other.cost ? one : other);
            if (tails.size() > 2 * width) {
                trim(time);
            }
        }
    }

    private void trim(int time) {
        Collection<Tail> tails = byTime.get(time).values();
        if (tails.size() > width) {
            List<Tail> sorted = tails.stream()
                    .sorted(Comparator.comparingDouble(Tail::bound))
                    .toList();
            cutoffs[time] = sorted.get(width).bound;
            bound = Math.min(bound, cutoffs[time]);
            sorted.subList(width, sorted.size())
                    .forEach(tail -> byTime.get(time).remove(new State(tail)));
        }
    }

    private LotSequence sequenceOf(Tail head) {
        LotSequence sequence = new LotSequence(new LotSequence.Step[problem.slots], new int[problem.slots + 1]);
        sequence.setups()[0] = head.setup;
        for (Tail tail = head; tail.later != null; tail = tail.later) {
            Arrays.fill(sequence.steps(), tail.time, tail.later.time, tail.step);
            Arrays.fill(sequence.setups(), tail.time + 1, tail.later.time + 1, tail.later.setup);
        }
        return sequence;
    }
}
