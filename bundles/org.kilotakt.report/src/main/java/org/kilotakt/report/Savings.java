package org.kilotakt.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Baseline;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.Solution;

/**
 * The differences between a schedule and its baseline. A charge by month or year stands apart: it is saved once in its
 * period, and only if all the rest of that period keeps as low.
 */
final class Savings {
    /** Sums of the same amounts in another order differ by no more than this share. */
    private static final double ROUNDING = 1e-11;

    private final Baseline baseline;
    private final Solution solution;
    private final Map<String, Double> apartBefore;
    private final Map<String, Double> apartNow;

    /**
     * @param known false where it rests on a missing price or factor
     * @param isGain whether more is better
     */
    record Line(String name, double before, double now, String unit, boolean known, boolean isGain) {
        double saved() {
            return isGain ? difference(now, before) : difference(before, now);
        }

        boolean hasTheAmountsOf(Line other) {
            return difference(before, other.before) == 0 && difference(now, other.now) == 0;
        }
    }

    Savings(Baseline baseline, Solution solution) {
        this.baseline = baseline;
        this.solution = solution;
        apartBefore = apartIn(baseline.bill());
        apartNow = apartIn(solution.assessment().bill());
    }

    /** Without what stands apart. */
    Line of(Measure measure) {
        int billed = measure == Measure.PROFIT ? -1 : measure.parts().contains(Measure.ENERGY_COST) ? 1 : 0;
        return new Line(
                measure.key(),
                difference(baseline.measure(measure), billed * sum(apartBefore)),
                difference(solution.assessment().measures().getOrDefault(measure, 0.0), billed * sum(apartNow)),
                solution.backdrop().units().measures().getOrDefault(measure, ""),
                !solution.backdrop().unknown().containsKey(measure),
                measure == Measure.REVENUE || measure == Measure.PROFIT);
    }

    /** One for each month and year. */
    List<Line> apart() {
        return Stream.concat(apartBefore.keySet().stream(), apartNow.keySet().stream())
                .distinct()
                .map(name -> new Line(
                        name,
                        apartBefore.getOrDefault(name, 0.0),
                        apartNow.getOrDefault(name, 0.0),
                        solution.backdrop().currency(),
                        true,
                        false))
                .toList();
    }

    private static Map<String, Double> apartIn(List<BillItem> bill) {
        Map<String, Double> amounts = new LinkedHashMap<>();
        bill.forEach(item -> nameApart(item).ifPresent(name -> amounts.merge(name, item.amount(), Double::sum)));
        return amounts;
    }

    /** Empty unless the item is billed by month or year. */
    private static Optional<String> nameApart(BillItem item) {
        return Optional.of(item)
                .filter(BillItem::standsApart)
                .map(each -> (each.unit().equals(each.billed()) ? "standing charges of " : "peak of ") + each.period()
                        + ", once a " + each.billed());
    }

    private static double sum(Map<String, Double> amounts) {
        return amounts.values().stream().mapToDouble(amount -> amount).sum();
    }

    private static double difference(double one, double other) {
        return Math.abs(one - other) <= ROUNDING * Math.abs(one) ? 0 : one - other;
    }
}
