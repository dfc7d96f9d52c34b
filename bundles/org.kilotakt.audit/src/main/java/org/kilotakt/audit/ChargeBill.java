package org.kilotakt.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.kilotakt.model.Discount;
import org.kilotakt.model.EnergyCharge;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.StandingCharge;
import org.kilotakt.model.Tolerance;

/** Bills a tariff's named charges in one case, and the discounts on them. */
final class ChargeBill {
    private final Plan plan;
    private final Ledger ledger;
    private final int inCase;
    private final Ledger.Account account;
    private final Map<String, Double> labelled = new HashMap<>();

    ChargeBill(Plan plan, Ledger ledger, int inCase) {
        this.plan = plan;
        this.ledger = ledger;
        this.inCase = inCase;
        account = ledger.inCase(inCase);
    }

    void payForEnergy(Profile bought) {
        for (EnergyCharge charge : plan.tariff().charges()) {
            for (int slot = 0; slot < plan.slots(); slot++) {
                double energy = bought.at(slot) * plan.slotHours();
                account.add(Measure.ENERGY_COST, slot, energy * charge.price().at(slot));
                labelled.merge(charge.label(), energy * charge.price().at(slot), Double::sum);
                if (charge.tiers().isEmpty()) {
                    account.bill(
                            GridReplay.cost(charge.label(), "kWh"),
                            energy,
                            charge.price().at(slot));
                }
            }
            for (int period = 0; period < charge.periods().size(); period++) {
                payTiers(
                        charge,
                        charge.tiersIn(period),
                        bought.sum(charge.periods().get(period).slots()) * plan.slotHours());
            }
        }
    }

    /** The slots have paid the least price. What a tier costs beyond it belongs to no slot. */
    private void payTiers(EnergyCharge charge, List<EnergyCharge.Tier> tiers, double energy) {
        for (int index = 0; index < tiers.size(); index++) {
            EnergyCharge.Tier tier = tiers.get(index);
            double part = Math.max(
                    0,
                    (index + 1 < tiers.size()
                                    ? Math.min(energy, tiers.get(index + 1).from())
                                    : energy)
                            - tier.from());
            double beyond = part * (tier.price() - charge.price().at(0));
            account.add(Measure.ENERGY_COST, Ledger.HORIZON, beyond);
            labelled.merge(charge.label(), beyond, Double::sum);
            account.bill(
                    GridReplay.cost(
                            charge.label() + ", tier " + (charge.tiers().size() - tiers.size() + index + 1), "kWh"),
                    part,
                    tier.price());
        }
    }

    /** @param ofPeaks what peak charges have billed under each label */
    void payTheRest(Map<String, Double> ofPeaks) {
        ofPeaks.forEach((label, amount) -> labelled.merge(label, amount, Double::sum));
        for (StandingCharge charge : plan.tariff().standing()) {
            String period = charge.period();
            String unit = Objects.requireNonNullElse(charge.billed(), "×");
            account.pay(
                    period == null
                            ? GridReplay.cost(charge.label(), unit)
                            : new Ledger.Line(
                                    Measure.ENERGY_COST, charge.label() + " for " + period, unit, unit, period),
                    Ledger.HORIZON,
                    charge.periods(),
                    charge.price());
            labelled.merge(charge.label(), charge.periods() * charge.price(), Double::sum);
        }
        for (Discount discount : plan.tariff().discounts()) {
            if (discount.excesses().stream()
                    .noneMatch(excess -> Tolerance.oversteps(
                            ledger.valueOf(excess, inCase, null) - excess.constant(), -excess.constant()))) {
                account.pay(
                        GridReplay.cost(
                                "Discount of " + Violations.number(100 * discount.share()) + " % on "
                                        + discount.label(),
                                plan.currency()),
                        Ledger.HORIZON,
                        labelled.getOrDefault(discount.label(), 0.0),
                        -discount.share());
            }
        }
    }
}
