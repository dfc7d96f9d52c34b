package org.kilotakt.solver.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A first loading of the machines: each product that is short gets as few campaigns as will do, the scarcest first.
 * Annealing from rest would meet the demands in shreds, and take long to join them.
 */
public final class Loading {
    private static final int MOST_CAMPAIGNS = 8;

    private final Draft draft;
    private final Compass compass;
    private final Dice dice;

    private record Campaign(Track track, int mode, boolean late) {}

    public Loading(Draft draft, Compass compass, Dice dice) {
        this.draft = draft;
        this.compass = compass;
        this.dice = dice;
    }

    public void load() {
        double[] scarcity = new double[draft.plan.products().size()];
        Arrays.setAll(
                scarcity,
                product -> draft.books.stockBreach(product)
                        / Math.max(1, campaignsOf(product).size())
                        * dice.between(1, 1.5));
        IntStream.range(0, scarcity.length)
                .boxed()
                .sorted(Comparator.comparingDouble(product -> -scarcity[product]))
                .forEach(product -> {
                    boolean gains = true;
                    for (int count = 0;
                            gains && count < MOST_CAMPAIGNS && draft.books.stockBreach(product) > 0;
                            count++) {
                        gains = addBest(product);
                    }
                });
    }

    private List<Campaign> campaignsOf(int product) {
        return Arrays.stream(draft.tracks)
                .filter(track -> track.repertoire.makingsOf[product].length > 0)
                .flatMap(track -> Stream.of(false, true)
                        .map(late -> new Campaign(track, track.repertoire.making(product, 1), late)))
                .toList();
    }

    private boolean addBest(int product) {
        int missing = (int) Math.ceil(draft.books.stockBreach(product));
        double least = compass.guide();
        Campaign best = null;
        for (Campaign campaign : campaignsOf(product)) {
            double guide = add(campaign, missing) ? compass.guide() : Double.POSITIVE_INFINITY;
            draft.undo();
            if (guide < least) {
                least = guide;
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
        Track track = campaign.track;
        Mode mode = track.repertoire.modes[campaign.mode];
        int left = -1;
        int right = -1;
        for (int before = -1; before < track.slots; before = track.workFrom(before + 1)) {
            int next = track.workFrom(before + 1);
            if (next - before > right - left) {
                left = before;
                right = next;
            }
        }
        int from = left + 1;
        while (from < right && !track.connects(left, track.workAt(left), from, mode)) {
            from++;
        }
        int to = right;
        while (to > from && !track.connects(to - 1, mode, right, track.workAt(right))) {
            to--;
        }
        int length = Math.min(missing, to - from) / mode.length() * mode.length();
        int start = campaign.late ? to - length : from;
        for (int step = 0; step < length; step++) {
            track.put(
                    start + step,
                    track.accepts(start + step, mode.index()) ? mode.index() + step % mode.length() : Track.REST);
        }
        return length > 0 && draft.settle();
    }
}
