package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Resource;
import org.kilotakt.model.Span;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.RowOrigin;

/** The people and equipment that machines take, held against what there is, and the wages. */
final class ResourceRows {
    private static final double LEAST_SHARE = 1e-4;

    private final Plan plan;
    private final Map<String, Map<String, Double>> ofProducts;
    private final Map<String, Map<Integer, List<Linear>>> taken = new HashMap<>();

    ResourceRows(Plan plan) {
        this.plan = plan;
        ofProducts = plan.products().stream().collect(Collectors.toMap(Product::name, Product::needs));
    }

    /** @param share of the slot */
    void take(Map<String, Double> needs, int slot, Linear share) {
        needs.forEach((resource, count) -> taken.computeIfAbsent(resource, key -> new HashMap<>())
                .computeIfAbsent(slot, key -> new ArrayList<>())
                .add(share.times(count)));
    }

    Map<String, Double> of(String product) {
        return ofProducts.getOrDefault(product, Map.of());
    }

    /** To be called once all is taken. */
    void settle(TimetableContext site, List<Linear> crews) {
        pay(site, crews, plan.wage(), false, new RowOrigin("crew", plan.tariff().location()));
        for (Resource resource : plan.resources()) {
            RowOrigin origin = new RowOrigin("resource", resource.name(), resource.location());
            List<Linear> used = site.perSlot(slot -> {
                Linear sum =
                        Linear.sum(taken.getOrDefault(resource.name(), Map.of()).getOrDefault(slot, List.of()));
                double capacity = resource.capacity().at(slot);
                if (sum.high() > capacity) {
                    site.program().atMost(sum, Linear.of(capacity), origin);
                }
                return sum.within(0, capacity);
            });
            Profile wage = resource.wage();
            if (wage != null) {
                pay(site, used, wage, resource.inShares(), origin);
            }
        }
    }

    /** A shift is paid for the most people that any of its slots needs. */
    private void pay(TimetableContext site, List<Linear> people, Profile wage, boolean inShares, RowOrigin origin) {
        List<Linear> paid = new ArrayList<>();
        for (Span shift : plan.shifts()) {
            Linear most = site.program().max(people.subList(shift.from(), shift.to()), origin);
            // Rounded up, as a sum of steps: a free variable could pay for more people than are needed.
            paid.addAll(Collections.nCopies(
                    shift.length(),
                    !inShares
                            ? most
                            : Linear.sum(
                                    IntStream.range(0, (int) Resource.whole(most.high())),
                                    count -> site.program().exceeds(most, count + LEAST_SHARE, origin))));
        }
        site.accounts()
                .perSlot(
                        Measure.LABOUR_COST,
                        slot -> paid.get(slot).times(plan.isStaffed(slot) ? wage.at(slot) * site.hours() : 0));
    }
}
