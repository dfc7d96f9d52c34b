package org.kilotakt.language.lowering;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.LoadDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.TariffDecl;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.values.Curve;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Value;
import org.kilotakt.model.Asset;
import org.kilotakt.model.LongSlots;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;

/** The prices that each consumer really pays in slots that machines divide, and how high the base loads rise in them. */
final class LongSlotLowering {
    private final Quantities quantities;
    private final Timeline timeline;
    private final Curve price;
    private final Curve emits;
    private final Curve load;

    /** @param loads one for each declared load, in the same order */
    LongSlotLowering(VariantSelection selection, Quantities quantities, List<Asset.BaseLoad> loads) {
        this.quantities = quantities;
        timeline = quantities.timeline();
        List<Property> tariff = selection
                .first(TariffDecl.class)
                .<List<Property>>map(TariffDecl::getProperties)
                .orElse(List.of());
        price = curveOf(Clauses.valueOf(tariff, Clause.BUY));
        emits = curveOf(Clauses.valueOf(tariff, Clause.EMITS));
        List<LoadDecl> declared = selection.all(LoadDecl.class);
        load = IntStream.range(0, declared.size())
                .mapToObj(index -> powerOf(declared.get(index), loads.get(index)))
                .reduce(Curve.constant(0), (one, other) -> one.combine(other, Double::sum));
    }

    /** Null where the slots' means are exact. */
    @Nullable
    LongSlots of(Map<MachineDecl, MachineLowering> machines) {
        Map<String, LongSlots.Surcharge> surcharges = new LinkedHashMap<>();
        Curve anyOpen = Curve.constant(0);
        for (Map.Entry<MachineDecl, MachineLowering> each : machines.entrySet()) {
            Machine machine = each.getValue().machine();
            boolean divides = machine.divides();
            Curve open = divides
                    ? new Closures(quantities.clock()).openHours(MachineBody.of(each.getKey()))
                    : Curve.constant(1);
            anyOpen = anyOpen.combine(open, Math::max);
            if (divides && variesInSlots(open) && (variesInSlots(price) || variesInSlots(emits))) {
                surcharges.put(machine.name(), surchargeOn(open));
            }
        }
        return surcharges.isEmpty() && !variesInSlots(load)
                ? null
                : new LongSlots(
                        surcharges,
                        surchargeOn(load),
                        load.greatestPerSlot(timeline),
                        load.combine(anyOpen, (power, open) -> power * open).greatestPerSlot(timeline));
    }

    /** Closures and failures take whole slots, and the lowered load has a mean of 0 in those. */
    private Curve powerOf(LoadDecl declared, Asset.BaseLoad lowered) {
        return curveOf(Clauses.valueOf(declared.getProperties(), Clause.POWER))
                .combine(Curve.of(lowered.power(), timeline), (power, mean) -> mean == 0 ? 0 : power);
    }

    private boolean variesInSlots(Curve curve) {
        return curve.stepOfChanges(timeline.step().toSeconds())
                != timeline.step().toSeconds();
    }

    private LongSlots.Surcharge surchargeOn(Curve draw) {
        Profile mean = draw.meanPerSlot(timeline);
        Function<Curve, Profile> beyondMean = rate -> {
            Profile paid = draw.combine(rate, (one, other) -> one * other).meanPerSlot(timeline);
            Profile usual = rate.meanPerSlot(timeline);
            return Profile.from(
                    timeline.slots(), slot -> mean.at(slot) == 0 ? 0 : paid.at(slot) / mean.at(slot) - usual.at(slot));
        };
        return new LongSlots.Surcharge(beyondMean.apply(price), beyondMean.apply(emits));
    }

    private Curve curveOf(@Nullable Expression expression) {
        return Optional.ofNullable(expression)
                .flatMap(quantities::any)
                .map(Value::curve)
                .orElse(Curve.constant(0));
    }
}
