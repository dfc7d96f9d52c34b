package org.kilotakt.solver.local;

import java.util.Arrays;
import org.kilotakt.model.Plan;

/**
 * The rules that a draft may break during the search, each at its own price, which rises while it stays broken. A
 * violation is measured by roughly how many slots of work would end it.
 */
final class AdaptivePenalties {
    private static final double DEARER = 1.2;
    private static final double CHEAPER = 0.97;
    private static final double MOST_TIMES_THE_LEAST = 1e7;

    private final UndoTrail trail;
    private final double[] sizes;
    private final int[] counts;
    private final double[] penalty;
    private final int[] broken;
    private final double[] prices;
    private int rules;

    AdaptivePenalties(Plan plan, UndoTrail trail) {
        this.trail = trail;
        int most = 2 * plan.products().size()
                + plan.resources().size()
                + plan.jobs().size()
                + plan.requirements().size()
                + 2;
        sizes = trail.amounts(most);
        counts = trail.choices(most, 0);
        penalty = trail.amounts(1);
        broken = trail.choices(1, 0);
        prices = new double[most];
    }

    int newRule() {
        return rules++;
    }

    /** One violation of the rule has changed in size; 0 stands for none. */
    void change(int rule, double before, double after) {
        if (before == after) {
            return;
        }
        trail.add(sizes, rule, after - before);
        trail.add(penalty, 0, prices[rule] * (after - before));
        if (before > 0 != after > 0) {
            int more = after > 0 ? 1 : -1;
            trail.set(counts, rule, counts[rule] + more);
            trail.set(broken, 0, broken[0] + more);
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

    /** @param mayFall whether a rule that is kept gets cheaper, down to {@code least} */
    void adapt(double least, boolean mayFall) {
        for (int rule = 0; rule < rules; rule++) {
            prices[rule] = adapted(prices[rule], counts[rule] > 0, least, mayFall);
        }
        addUp();
    }

    static double adapted(double price, boolean broken, double least, boolean mayFall) {
        return broken
                ? Math.min(MOST_TIMES_THE_LEAST * least, price * DEARER)
                : mayFall ? Math.max(least, price * CHEAPER) : price;
    }

    void addUp() {
        penalty[0] = 0;
        for (int rule = 0; rule < rules; rule++) {
            penalty[0] += prices[rule] * size(rule);
        }
    }
}
