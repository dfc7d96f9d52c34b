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
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Assessment;

/** Machines take no more people and equipment than there are, and people are paid for whole shifts. */
final class ResourceReplay {
    private final Plan plan;
    private final Ledger ledger;
    private final Violations violations;
    private final Map<String, SpanSums> taken = new HashMap<>();
    private final Map<String, Map<String, Double>> needsOfProducts;

    ResourceReplay(Plan plan, Ledger ledger, Violations violations) {
        this.plan = plan;
        this.ledger = ledger;
        this.violations = violations;
        needsOfProducts = plan.products().stream().collect(Collectors.toMap(Product::name, Product::needs));
    }

    /** @param share of each slot */
    void take(Map<String, Double> needs, Span slots, double share) {
        needs.forEach((resource, count) -> takenOf(resource).add(slots, count * share));
    }

    void takeFor(@Nullable String product, Span slots, double share) {
        take(needsOfProducts.getOrDefault(product, Map.of()), slots, share);
    }

    List<Assessment.Usage> replay(List<MachineStays> tracks) {
        SpanSums crews = new SpanSums();
        for (MachineStays track : tracks) {
            for (MachineStays.Stay stay : track.stays()) {
                if (stay.state().expense().crew() > 0) {
                    crews.add(stay.slots(), stay.state().expense().crew());
                    checkStaffed(track.machine(), stay);
                }
            }
        }
        pay("Wages", crews.profile(plan.slots()), plan.wage());
        return plan.resources().stream().map(this::replay).toList();
    }

    private void checkStaffed(Machine machine, MachineStays.Stay stay) {
        Window staffed = plan.staffed();
        if (staffed == null) {
            return;
        }
        for (int slot = staffed.nextOutside(stay.slots().from());
                slot < stay.slots().to();
                slot = staffed.nextOutside(slot + 1)) {
            violations.add(
                    "crew",
                    slot,
                    machine.name() + " needs a crew, but no shift is on",
                    stay.state().location());
        }
    }

    private Assessment.Usage replay(Resource resource) {
        Profile used = takenOf(resource.name()).profile(plan.slots());
        Profile capacity = resource.capacity();
        for (int from = 0, to; from < plan.slots(); from = to) {
            to = capacity.endOfStep(from, used.endOfStep(from));
            if (Tolerance.exceeds(used.at(from), capacity.at(from))) {
                String message = "machines need " + Violations.number(used.at(from)) + " of " + resource.name()
                        + ", but there are " + Violations.number(capacity.at(from));
                IntStream.range(from, to)
                        .forEach(slot -> violations.add("resource", slot, message, resource.location()));
            }
        }
        Profile wage = resource.wage();
        if (wage != null) {
            pay(
                    "Wages of " + resource.name(),
                    resource.inShares() ? Profile.from(plan.slots(), slot -> Resource.whole(used.at(slot))) : used,
                    wage);
        }
        return new Assessment.Usage(resource.name(), used, capacity);
    }

    private void pay(String label, Profile people, Profile wage) {
        if (people.isConstant() && people.at(0) == 0) {
            return;
        }
        Ledger.Line line = new Ledger.Line(Measure.LABOUR_COST, label, "h");
        Profile paid = plan.shiftStarts() == null ? people : mostInEachShift(people);
        Window staffed = plan.staffed();
        for (int from = 0, to; from < plan.slots(); from = to) {
            to = wage.endOfStep(from, paid.endOfStep(from));
            if (staffed != null) {
                to = Math.min(to, staffed.contains(from) ? staffed.nextOutside(from) : staffed.nextInside(from));
            }
            if (plan.isStaffed(from)) {
                ledger.always().pay(line, new Span(from, to), paid.at(from) * ledger.slotHours(), wage.at(from));
            }
        }
    }

    private Profile mostInEachShift(Profile people) {
        Profile.Builder most = new Profile.Builder();
        for (Span shift : plan.shifts()) {
            most.until(shift.to(), people.max(shift));
        }
        return most.build();
    }

    private SpanSums takenOf(String resource) {
        return taken.computeIfAbsent(resource, key -> new SpanSums());
    }
}
