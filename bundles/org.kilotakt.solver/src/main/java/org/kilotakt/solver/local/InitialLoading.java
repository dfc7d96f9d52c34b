package org.kilotakt.solver.local;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.solver.engine.RandomSource;

/**
 * A first loading of the machines: each product that is short gets as few campaigns as will do, the scarcest first.
 * Annealing from rest would meet the demands in many short runs, and take long to join them.
 */
public final class InitialLoading {
    private static final int MOST_CAMPAIGNS = 8;

    private final DraftSchedule draft;
    private final SmoothedObjective smoothed;
    private final RandomSource random;

    private record Campaign(MachineDraft machineDraft, int mode, boolean late) {}

    public InitialLoading(DraftSchedule draft, SmoothedObjective smoothed, RandomSource random) {
        this.draft = draft;
        this.smoothed = smoothed;
        this.random = random;
    }

    public void load() {
        double[] scarcity = new double[draft.plan.products().size()];
        Arrays.setAll(
                scarcity,
                product -> draft.scheduleCosts.stockBreach(product)
                        / Math.max(1, campaignsOf(product).size())
                        * random.between(1, 1.5));
        IntStream.range(0, scarcity.length)
                .boxed()
                .sorted(Comparator.comparingDouble(product -> -scarcity[product]))
                .forEach(product -> {
                    boolean gains = true;
                    for (int count = 0;
                            gains && count < MOST_CAMPAIGNS && draft.scheduleCosts.stockBreach(product) > 0;
                            count++) {
                        gains = addBest(product);
                    }
                });
    }

    private List<Campaign> campaignsOf(int product) {
        return Arrays.stream(draft.machineDrafts)
                .filter(machineDraft -> machineDraft.modeTable.makingsOf[product].length > 0)
                .flatMap(machineDraft -> Stream.of(false, true)
                        .map(late -> new Campaign(machineDraft, machineDraft.modeTable.making(product, 1), late)))
                .toList();
    }

    private boolean addBest(int product) {
        int missing = (int) Math.ceil(draft.scheduleCosts.stockBreach(product));
        double least = smoothed.penalizedValue();
        Campaign best = null;
        for (Campaign campaign : campaignsOf(product)) {
            double penalizedValue = add(campaign, missing) ? smoothed.penalizedValue() : Double.POSITIVE_INFINITY;
            draft.undo();
            if (penalizedValue < least) {
                least = penalizedValue;
                best = campaign;
            }
        }
        if (best != null) {
            add(best, missing);
            draft.keep();
        }
        return best != null;
    }

    /** At one end of the machine's longest rest. */
    private boolean add(Campaign campaign, int missing) {
        MachineDraft machineDraft = campaign.machineDraft;
        Mode mode = machineDraft.modeTable.modes[campaign.mode];
        int left = -1;
        int right = -1;
        for (int before = -1; before < machineDraft.slots; before = machineDraft.workFrom(before + 1)) {
            int next = machineDraft.workFrom(before + 1);
            if (next - before > right - left) {
                left = before;
                right = next;
            }
        }
        int from = left + 1;
        while (from < right && !machineDraft.connects(left, machineDraft.workAt(left), from, mode)) {
            from++;
        }
        int to = right;
        while (to > from && !machineDraft.connects(to - 1, mode, right, machineDraft.workAt(right))) {
            to--;
        }
        int length = Math.min(missing, to - from) / mode.length() * mode.length();
        int start = campaign.late ? to - length : from;
        for (int step = 0; step < length; step++) {
            machineDraft.put(
                    start + step,
                    machineDraft.accepts(start + step, mode.index())
                            ? mode.index() + step % mode.length()
                            : MachineDraft.REST);
        }
        return length > 0 && draft.settle();
    }
}
