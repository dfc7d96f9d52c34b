package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Wording;

/** A table that lists each pair of a changeover once may mean both ways, or that the way back is free. So it is refused. */
final class OneWayRows {
    private static final int MOST_NAMED = 5;

    private OneWayRows() {}

    /** @param isUnsaid whether no rule speaks of the change from one group of products to another */
    static void check(
            List<ChangeoverRules.Rule> rules,
            Map<Goods, Integer> groups,
            BiPredicate<Integer, Integer> isUnsaid,
            Quantities quantities) {
        List<ChangeoverRules.Rule> oneWay = new ArrayList<>();
        for (ChangeoverRules.Rule rule : rules) {
            if (rule.from().size() == 1 && rule.to().size() == 1 && !rule.never()) {
                Integer from = groups.get(rule.from().get(0));
                Integer to = groups.get(rule.to().get(0));
                if (from != null
                        && to != null
                        && isUnsaid.test(to, from)
                        && rule.place().get().row() != null) {
                    oneWay.add(rule);
                }
            }
        }
        if (!oneWay.isEmpty()) {
            List<String> ways = oneWay.stream()
                    .map(rule -> "from " + rule.to().get(0).getName() + " to "
                            + rule.from().get(0).getName())
                    .toList();
            quantities.error(
                    DiagnosticCode.MISSING,
                    oneWay.get(0).place().get(),
                    "the table has no changeover back " + Wording.list(ways, MOST_NAMED),
                    "if its rows hold in both directions, add: both ways; if the way back is free, give the machine: changeover takes 0 h");
        }
    }
}
