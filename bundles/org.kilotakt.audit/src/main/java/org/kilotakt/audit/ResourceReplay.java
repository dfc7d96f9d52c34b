package org.kilotakt.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Resource;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Assessment;

/** Machines take no more people and equipment than there are, and people are paid for whole shifts. */
final class ResourceReplay {
    private final Plan plan;
    private final Ledger ledger;
    private final Findings findings;
    private final Map<String, double[]> taken = new HashMap<>();
    private final Map<String, Map<String, Integer>> needsOfProducts;

    ResourceReplay(Plan plan, Ledger ledger, Findings findings) {
        this.plan = plan;
        this.ledger = ledger;
        this.findings = findings;
        needsOfProducts = plan.products().stream().collect(Collectors.toMap(Product::name, Product::needs));
    }

    /** @param share of the slot */
    void take(Map<String, Integer> needs, int slot, double share) {
        needs.forEach((resource, count) -> takenOf(resource)[slot] += count * share);
    }

    void takeFor(@Nullable String product, int slot, double share) {
        take(needsOfProducts.getOrDefault(product, Map.of()), slot, share);
    }

    List<Assessment.Usage> replay(List<Shopfloor.Track> tracks) {
        double[] crews = new double[plan.slots()];
        for (Shopfloor.Track track : tracks) {
            for (int slot = 0; slot < plan.slots(); slot++) {
                Machine.State state = track.stateAt(slot);
                crews[slot] += state.expense().crew();
                if (state.expense().crew() > 0 && !plan.isStaffed(slot)) {
                    findings.add(
                            "crew",
                            slot,
                            track.machine().name() + " needs a crew, but no shift is on",
                            state.location());
                }
            }
        }
        pay("Wages", crews, plan.wage());
        return plan.resources().stream().map(this::replay).toList();
    }

    private Assessment.Usage replay(Resource resource) {
        double[] used = takenOf(resource.name());
        IntStream.range(0, plan.slots())
                .filter(slot ->
                        Tolerance.exceeds(used[slot], resource.capacity().at(slot)))
                .forEach(slot -> findings.add(
                        "resource",
                        slot,
                        "machines need " + Findings.number(used[slot]) + " of " + resource.name() + ", but there are "
                                + Findings.number(resource.capacity().at(slot)),
                        resource.location()));
        Profile wage = resource.wage();
        if (wage != null) {
            pay("Wages of " + resource.name(), used, wage);
        }
        return new Assessment.Usage(resource.name(), Profile.of(used), resource.capacity());
    }

    private void pay(String label, double[] people, Profile wage) {
        Ledger.Line line = new Ledger.Line(Measure.LABOUR_COST, label, "h");
        for (Span shift : plan.shifts()) {
            double most = shift.slots().mapToDouble(slot -> people[slot]).max().orElse(0);
            shift.slots()
                    .filter(plan::isStaffed)
                    .forEach(slot -> ledger.always().pay(line, slot, most * ledger.slotHours(), wage.at(slot)));
        }
    }

    private double[] takenOf(String resource) {
        return taken.computeIfAbsent(resource, key -> new double[plan.slots()]);
    }
}
