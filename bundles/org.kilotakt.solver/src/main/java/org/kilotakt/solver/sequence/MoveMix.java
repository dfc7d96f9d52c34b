package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.kilotakt.solver.engine.RandomSource;

/** How often each kind of move is tried. A kind gets more tries the more it has lately changed for the work that it took. */
final class MoveMix<K extends Enum<K>> {
    private static final int PICKS = 256;
    private static final double FADING = 0.95;
    /** Of its usual share, a kind keeps at least this, and gets at most the next. */
    private static final double LEAST = 0.15;

    private static final double MOST = 2;

    private final K[] kinds;
    private final double[] usualShares;
    private final double[] gains;
    private final double[] works;
    private final int[] picks = new int[PICKS];
    private int drawn;

    MoveMix(K[] kinds, ToDoubleFunction<K> usualShare) {
        this.kinds = kinds;
        usualShares = Arrays.stream(kinds).mapToDouble(usualShare).toArray();
        gains = new double[kinds.length];
        works = new double[kinds.length];
        learn();
    }

    K draw(RandomSource random) {
        drawn = random.among(picks);
        return kinds[drawn];
    }

    /** For the kind that was drawn last. */
    void note(double gain, int work) {
        gains[drawn] += gain;
        works[drawn] += work;
    }

    void learn() {
        double mean = (Arrays.stream(gains).sum() + 1) / (Arrays.stream(works).sum() + 1);
        double[] shares = new double[kinds.length];
        for (int kind = 0; kind < kinds.length; kind++) {
            shares[kind] =
                    usualShares[kind] * Math.max(LEAST, Math.min(MOST, (gains[kind] + 1) / (mean * works[kind] + 1)));
            gains[kind] *= FADING;
            works[kind] *= FADING;
        }
        double perPick = Arrays.stream(shares).sum() / PICKS;
        int kind = 0;
        for (int pick = 0; pick < PICKS; pick++) {
            while (shares[kind] < perPick / 2 && kind + 1 < shares.length) {
                shares[kind + 1] += shares[kind];
                kind++;
            }
            picks[pick] = kind;
            shares[kind] -= perPick;
        }
    }
}
