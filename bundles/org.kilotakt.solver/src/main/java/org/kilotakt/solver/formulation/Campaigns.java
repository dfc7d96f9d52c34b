package org.kilotakt.solver.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Span;

/**
 * Guesses what each machine should be set up for and when, so that there is time to meet the demands. It knows nothing
 * of states, stocks or prices; its guess only narrows a search, which is what decides.
 */
final class Campaigns {
    /** Slots that may be looked at in all, which keeps it to about a second. */
    private static final long WORK = 100_000_000;

    private static final int MOST_STEPS = 200_000;
    /** In slots' worth of output. */
    private static final double HOTTEST = 5;

    private static final double COLDEST = 0.1;
    private static final double CHANGEOVER_PENALTY = 0.2;

    private final Plan plan;
    private final List<Line> lines;
    private final double lot;
    /** By product and slot: the output of the machines that are set up for it, and how many they are. */
    private final double[][] output;

    private final int[][] makers;

    /**
     * A machine, with products by their number in the plan.
     *
     * @param lots output per slot; 0 for a product that it does not make
     * @param lost the slots that a changeover takes
     * @param periods a changeover can begin with each but the first
     * @param setups the guess: one product for each period
     */
    record Line(double[] lots, IntBinaryOperator lost, List<Span> periods, int[] setups, boolean openingIsGiven) {}

    Campaigns(Plan plan, List<Line> lines) {
        this.plan = plan;
        this.lines = lines;
        lot = lines.stream()
                .flatMapToDouble(line -> Arrays.stream(line.lots()))
                .filter(each -> each > 0)
                .average()
                .orElse(1);
        output = new double[plan.products().size()][plan.slots()];
        makers = new int[plan.products().size()][plan.slots()];
    }

    /** Simulated annealing. It leaves the best guess in the lines. */
    void improve(Random random) {
        int steps = (int) Math.min(MOST_STEPS, WORK / ((long) plan.slots() * (lines.size() + output.length)));
        double current = shortfall();
        double best = current;
        List<int[]> kept = lines.stream().map(line -> line.setups().clone()).toList();
        for (int step = 0; step < steps && best > 0; step++) {
            Line line = lines.get(random.nextInt(lines.size()));
            int[] before = line.setups().clone();
            change(line, random);
            double next =
                    line.openingIsGiven() && line.setups()[0] != before[0] ? Double.POSITIVE_INFINITY : shortfall();
            if (next - current
                    <= -Math.log(random.nextDouble()) * HOTTEST * Math.pow(COLDEST / HOTTEST, (double) step / steps)) {
                current = next;
            } else {
                System.arraycopy(before, 0, line.setups(), 0, before.length);
            }
            if (current < best) {
                best = current;
                kept = lines.stream().map(each -> each.setups().clone()).toList();
            }
        }
        for (int i = 0; i < lines.size(); i++) {
            System.arraycopy(kept.get(i), 0, lines.get(i).setups(), 0, kept.get(i).length);
        }
    }

    /** Gives some periods another product, or moves them to the other end of a stretch. */
    private static void change(Line line, Random random) {
        int[] setups = line.setups();
        int from = random.nextInt(4) == 0 ? 0 : random.nextInt(setups.length);
        int to = random.nextInt(4) == 0
                ? setups.length
                : from + 1 + (int) (Math.pow(random.nextDouble(), 2) * (setups.length - from));
        if (random.nextInt(4) == 0) {
            int[] stretch = Arrays.copyOfRange(setups, from, to);
            for (int i = 0; i < stretch.length; i++) {
                setups[to - 1 - i] = stretch[i];
            }
        } else {
            int[] own = IntStream.range(0, line.lots().length)
                    .filter(product -> line.lots()[product] > 0)
                    .toArray();
            Arrays.fill(setups, from, to, own[random.nextInt(own.length)]);
        }
    }

    private double shortfall() {
        Arrays.stream(output).forEach(row -> Arrays.fill(row, 0));
        Arrays.stream(makers).forEach(row -> Arrays.fill(row, 0));
        double total = lines.stream().mapToDouble(this::occupy).sum();
        for (int index = 0; index < output.length; index++) {
            Product product = plan.products().get(index);
            int tools = Objects.requireNonNullElse(product.tools(), Integer.MAX_VALUE);
            double stock = product.storage().opening();
            int slot = 0;
            for (Product.Demand demand : product.demands()) {
                for (; slot < demand.due(); slot++) {
                    stock += makers[index][slot] > tools
                            ? output[index][slot] * tools / makers[index][slot]
                            : output[index][slot];
                }
                total += Math.max(0, demand.amount() - stock) / lot;
                stock = Math.max(0, stock - demand.amount());
            }
        }
        return total;
    }

    /** Returns the penalty for the line's changeovers; infinite if one leaves no time to make anything. */
    private double occupy(Line line) {
        int[] setups = line.setups();
        double penalty = 0;
        // Most machines need a slot to start.
        int ready = 1;
        for (int period = 0; period < setups.length; period++) {
            Span span = line.periods().get(period);
            int product = setups[period];
            if (period > 0 && product != setups[period - 1]) {
                penalty += span.from() > ready || ready == 1 ? CHANGEOVER_PENALTY : Double.POSITIVE_INFINITY;
                ready = span.from() + line.lost().applyAsInt(setups[period - 1], product);
            }
            for (int slot = Math.max(ready, span.from()); slot < span.to(); slot++) {
                output[product][slot] += line.lots()[product];
                makers[product][slot]++;
            }
        }
        return ready < plan.slots() ? penalty : Double.POSITIVE_INFINITY;
    }
}
