package org.kilotakt.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Significance;

/**
 * Tests on the ranks of paired samples. Commons Math has no Friedman test, and its signed-rank test allows for neither
 * zeros nor ties, of which counts of set-ups have many.
 */
final class RankStatistics {
    /** With more differences than this, the sum of ranks is as good as normal. */
    private static final int MOST_FOR_EXACT = 50;

    private RankStatistics() {}

    record Friedman(double chiSquared, double pValue) {}

    /** Wilcoxon's test of {@code values} less {@code against}. */
    static Significance.Difference signedRank(String outcome, double[] values, double[] against) {
        double[] differences = IntStream.range(0, values.length)
                .filter(sample -> Math.abs(values[sample] - against[sample]) > Tolerance.rounding(against[sample]))
                .mapToDouble(sample -> values[sample] - against[sample])
                .toArray();
        if (differences.length == 0) {
            return new Significance.Difference(outcome, 0, values.length, 1, 0);
        }
        double[] ranks = ranksOf(Arrays.stream(differences).map(Math::abs).toArray());
        double signedSum = IntStream.range(0, ranks.length)
                .mapToDouble(index -> Math.copySign(ranks[index], differences[index]))
                .sum();
        double score = signedSum / Math.sqrt(StatUtils.sumSq(ranks));
        return new Significance.Difference(
                outcome,
                StatUtils.sum(differences) / values.length,
                values.length - differences.length,
                ranks.length <= MOST_FOR_EXACT ? exactP(ranks, signedSum) : Erf.erfc(Math.abs(score) / Math.sqrt(2)),
                score / Math.sqrt(2.0 * values.length));
    }

    /** @param treatments at least two, each with a value for every sample */
    static Friedman friedman(List<double[]> treatments) {
        int count = treatments.size();
        double[] sums = new double[count];
        double squares = 0;
        for (int sample = 0; sample < treatments.get(0).length; sample++) {
            int which = sample;
            double[] ranks =
                    ranksOf(treatments.stream().mapToDouble(each -> each[which]).toArray());
            for (int treatment = 0; treatment < count; treatment++) {
                double centred = ranks[treatment] - (count + 1) / 2.0;
                sums[treatment] += centred;
                squares += centred * centred;
            }
        }
        double chiSquared = squares == 0 ? 0 : (count - 1) * StatUtils.sumSq(sums) / squares;
        return new Friedman(chiSquared, Gamma.regularizedGammaQ((count - 1) / 2.0, chiSquared / 2));
    }

    /** The chance of a sum at least so far from 0 if coins gave the signs. Ranks are doubled, since ties make halves. */
    private static double exactP(double[] ranks, double signedSum) {
        double[] chances = new double[(int) (2 * StatUtils.sum(ranks)) + 1];
        chances[0] = 1;
        for (double rank : ranks) {
            int step = (int) (2 * rank);
            for (int sum = chances.length - 1; sum >= 0; sum--) {
                chances[sum] = (chances[sum] + (sum < step ? 0 : chances[sum - step])) / 2;
            }
        }
        int smaller = (int) (StatUtils.sum(ranks) - Math.abs(signedSum));
        return Math.min(1, 2 * StatUtils.sum(chances, 0, smaller + 1));
    }

    /** Values that differ only by rounding share their mean rank. */
    private static double[] ranksOf(double[] values) {
        return new NaturalRanking()
                .rank(Arrays.stream(values)
                        .map(value -> Numbers.withDigits(value, 9).doubleValue())
                        .toArray());
    }
}
