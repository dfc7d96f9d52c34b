package org.kilotakt.study.baseline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Schedule;

/** What a schedule has ready for each demand. */
public final class Deliveries {
    private Deliveries() {}

    /**
     * The plan with all demands exact, at the amounts that this schedule delivers. What it leaves beyond the closing stock is
     * a last demand. Products without any demand stay as they are, and a leaking one gets least amounts.
     */
    public static Plan fixedAt(Plan plan, Schedule schedule) {
        Revision revision = new Revision(plan);
        Map<String, List<Product.Demand>> fixed = new HashMap<>();
        SortedSet<Integer> dues = new TreeSet<>(List.of(plan.slots()));
        for (Product product : plan.products()) {
            fixed.put(product.name(), new ArrayList<>(product.hasTarget() ? List.of() : product.demands()));
            product.demands().stream().filter(demand -> product.hasTarget()).forEach(demand -> dues.add(demand.due()));
        }
        UnaryOperator<Product> settled =
                product -> product.with(Product::demands, exact(product, requireNonNull(fixed.get(product.name()))));
        for (int due : dues) {
            revision.products().replaceAll(settled);
            List<Assessment.Output> outputs =
                    Audit.assess(revision.plan(), schedule).outputs();
            for (int index = 0; index < outputs.size(); index++) {
                Product product = plan.products().get(index);
                boolean last = due == plan.slots();
                double ready = outputs.get(index).stock().at(due - 1)
                        - (last ? product.storage().closing() : 0);
                product.demands().stream()
                        .filter(demand -> last || product.hasTarget() && demand.due() == due)
                        .reduce((earlier, later) -> later)
                        .filter(demand -> product.hasTarget() || Tolerance.exceeds(ready, 0))
                        .ifPresent(demand -> requireNonNull(fixed.get(product.name()))
                                .add(new Product.Demand(demand.kind(), Math.max(0, ready), due, demand.location())));
            }
        }
        revision.products().replaceAll(settled);
        return revision.plan();
    }

    private static List<Product.Demand> exact(Product product, List<Product.Demand> demands) {
        Product.Demand.Kind kind =
                product.storage().leak() > 0 ? Product.Demand.Kind.AT_LEAST : Product.Demand.Kind.EXACTLY;
        return demands.stream()
                .map(demand -> demand.with(Product.Demand::kind, kind)
                        .with(Product.Demand::amount, Numbers.asWritten(demand.amount())))
                .toList();
    }
}
