package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Discount;
import org.kilotakt.model.EnergyCharge;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Tariff;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/** A tariff's named charges beyond what the price of a kWh has of them, and the discounts on them. */
final class ChargeRows {
    private final TimetableContext site;
    private final Program program;
    private final @Nullable Integer inCase;
    private final Map<String, Linear> labelled = new HashMap<>();

    /** @param inCase null for all cases */
    ChargeRows(TimetableContext site, @Nullable Integer inCase) {
        this.site = site;
        this.inCase = inCase;
        program = site.program();
    }

    void pay(@Nullable String label, Linear amount) {
        site.accounts().once(Measure.ENERGY_COST, inCase, amount);
        note(label, amount);
    }

    /** To be called once the peaks are paid for. */
    void payFor(List<Linear> bought) {
        Tariff tariff = site.plan().tariff();
        for (EnergyCharge charge : tariff.charges()) {
            note(
                    charge.label(),
                    Linear.sum(
                            site.eachSlot(),
                            slot -> bought.get(slot).times(charge.price().at(slot) * site.hours())));
            for (int period = 0; period < charge.periods().size(); period++) {
                Linear energy = Linear.sum(charge.periods().get(period).slots().slots(), bought::get)
                        .times(site.hours());
                pay(charge.label(), beyondLeastPrice(charge, charge.tiersIn(period), energy));
            }
        }
        tariff.standing().forEach(charge -> pay(charge.label(), Linear.of(charge.price() * charge.periods())));
        tariff.discounts().forEach(this::grant);
    }

    private void note(@Nullable String label, Linear amount) {
        if (label != null) {
            labelled.merge(label, amount, Linear::plus);
        }
    }

    /** Falling prices are the least of their straight lines. That way no row gains from purchases that are not real. */
    private Linear beyondLeastPrice(EnergyCharge charge, List<EnergyCharge.Tier> tiers, Linear energy) {
        RowOrigin origin = new RowOrigin("tier", charge.location());
        List<Linear> lines = new ArrayList<>(
                List.of(energy.times(tiers.get(0).price() - charge.price().at(0))));
        boolean falls = IntStream.range(1, tiers.size())
                .allMatch(next -> tiers.get(next).price() <= tiers.get(next - 1).price());
        for (int next = 1; next < tiers.size(); next++) {
            Linear excess = energy.plus(-tiers.get(next).from());
            lines.add(lines.get(next - 1)
                    .plus((falls ? excess : program.positivePart(excess, origin))
                            .times(tiers.get(next).price() - tiers.get(next - 1).price())));
        }
        return falls ? program.min(lines, origin) : lines.get(lines.size() - 1);
    }

    /** The share is taken off, and paid again unless all conditions hold. */
    private void grant(Discount discount) {
        RowOrigin origin = new RowOrigin("discount", discount.location());
        Linear amount = labelled.getOrDefault(discount.label(), Linear.ZERO).within(0, Double.POSITIVE_INFINITY);
        Linear missed = program.max(
                discount.excesses().stream()
                        .map(excess -> program.exceeds(
                                site.accounts()
                                        .of(excess, Objects.requireNonNullElse(inCase, 0), null)
                                        .plus(-excess.constant()),
                                -excess.constant(),
                                origin))
                        .toList(),
                origin);
        Linear lost = program.positivePart(amount.minus(Linear.ONE.minus(missed).times(amount.high())), origin);
        site.accounts().once(Measure.ENERGY_COST, inCase, lost.minus(amount).times(discount.share()));
    }
}
