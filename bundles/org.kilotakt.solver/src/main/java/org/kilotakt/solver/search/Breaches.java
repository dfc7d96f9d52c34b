package org.kilotakt.solver.search;

import java.util.Arrays;
import org.kilotakt.model.Plan;

/**
 * The rules that a draft may break on its way, each at a price of its own. A breach is counted in about slots of work.
 * A rule that stays broken gets dearer.
 */
final class Breaches {
    private static final double DEARER = 1.2;
    private static final double CHEAPER = 0.97;
    private static final double MOST_TIMES_THE_LEAST = 1e7;

    private final Journal journal;
    private final double[] sizes;
    private final int[] counts;
    private final double[] penalty;
    private final int[] broken;
    private final double[] prices;
    private int rules;

    Breaches(Plan plan, Journal journal) {
        this.journal = journal;
        int most = 2 * plan.products().size()
                + plan.resources().size()
                + plan.jobs().size()
                + plan.requirements().size()
                + 2;
        sizes = journal.amounts(most);
        counts = journal.choices(most, 0);
        penalty = journal.amounts(1);
        broken = journal.choices(1, 0);
        prices = new double[most];
    }

    int newRule() {
        return rules++;
    }

    /** One of the rule's places was broken by so much, and now is by so much. */
    void change(int rule, double before, double after) {
        if (before == after) {
            return;
        }
        journal.add(sizes, rule, after - before);
        journal.add(penalty, 0, prices[rule] * (after - before));
        if (before > 0 != after > 0) {
            int more = after > 0 ? 1 : -1;
            journal.set(counts, rule, counts[rule] + more);
            journal.set(broken, 0, broken[0] + more);
        }
    }

    double size(int rule) {
        return counts[rule] == 0 ? 0 : sizes[rule];
    }

    double price(int rule) {
        return prices[rule];
    }

    double penalty() {
        return penalty[0];
    }

    boolean isNone() {
        return broken[0] == 0;
    }

    void priceAll(double price) {
        Arrays.fill(prices, price);
        addUp();
    }

    /** @param relents whether a rule that is kept gets cheaper, down to {@code least} */
    void adapt(double least, boolean relents) {
        for (int rule = 0; rule < rules; rule++) {
            prices[rule] = adapted(prices[rule], counts[rule] > 0, least, relents);
        }
        addUp();
    }

    static double adapted(double price, boolean broken, double least, boolean relents) {
        return broken
                ? Math.min(MOST_TIMES_THE_LEAST * least, price * DEARER)
                : relents ? Math.max(least, price * CHEAPER) : price;
    }

    void addUp() {
        penalty[0] = 0;
        for (int rule = 0; rule < rules; rule++) {
            penalty[0] += prices[rule] * size(rule);
        }
    }
}
