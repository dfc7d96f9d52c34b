package org.kilotakt.solver.sequence;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tariff;

/** What the site buys, pays and emits in one slot for a load of its machines, with no asset steered. */
final class SlotBalance {
    final int cases;
    final double[] probabilities;
    /** For each case and slot: the base loads less the renewables' output. */
    final double[][] residual;
    /** The share of the machines' power that is not recovered. */
    final double drawn;
    /** For a kW that is bought for one slot: its cost with the carbon price, and its emissions. */
    final double[] unitCosts;

    final double[] unitEmissions;
    /** For a kW that is sold for one slot; null where the site cannot sell. */
    final double @Nullable [] unitIncome;
    /** What a slot costs whatever the schedule: blocks, and the output of renewables. */
    final double[] fixedCosts;
    /** For a kW of the machines for one slot. */
    final double[] recoveryCosts;

    final double[] boughtAhead;
    final double[] unitPrices;
    private final List<Tariff.Tracking> trackings;
    /** What belongs to no slot. */
    final double fixedCharges;

    private final double hours;

    SlotBalance(Plan plan) {
        Tariff tariff = plan.tariff();
        hours = plan.slotHours();
        fixedCharges = tariff.fixedCharges();
        cases = plan.cases().size();
        probabilities = plan.cases().stream().mapToDouble(share -> share).toArray();
        drawn = 1 - plan.recoveredShare();
        trackings = tariff.trackings();
        Profile zero = Profile.constant(plan.slots(), 0);
        Profile base = plan.assets(Asset.BaseLoad.class).stream()
                .map(Asset.BaseLoad::power)
                .reduce(zero, Profile::plus);
        Profile fixed = tariff.blocks().stream()
                .map(block -> block.power().times(block.price()))
                .reduce(zero, Profile::plus);
        residual = new double[cases][];
        for (int index = 0; index < cases; index++) {
            Profile left = base;
            for (Asset.Renewable renewable : plan.assets(Asset.Renewable.class)) {
                left = left.plus(renewable.output().get(index).times(-1));
                fixed = fixed.plus(
                        renewable.output().get(index).times(renewable.costs()).times(probabilities[index]));
            }
            residual[index] = left.stream().toArray();
        }
        fixedCosts = perSlot(fixed);
        unitPrices = perSlot(tariff.buy());
        unitCosts = perSlot(tariff.buy().plus(tariff.emits().times(tariff.carbonPrice())));
        unitEmissions = perSlot(tariff.emits());
        Profile sell = tariff.sell();
        unitIncome = sell == null ? null : perSlot(sell);
        recoveryCosts = perSlot(plan.assets(Asset.Recovery.class).stream()
                .map(recovery -> recovery.costs().times(recovery.yield()))
                .reduce(zero, Profile::plus));
        boughtAhead = tariff.blocks().stream().map(Tariff.Block::power).reduce(zero, Profile::plus).stream()
                .toArray();
    }

    private double[] perSlot(Profile hourly) {
        return hourly.times(hours).stream().toArray();
    }

    /** @param exchange the kW that are bought; negative for those that are sold */
    double cost(int slot, double exchange) {
        double bought = exchange > 0 ? exchange : 0;
        double cost =
                unitCosts[slot] * bought - unitPrices[slot] * (bought < boughtAhead[slot] ? bought : boughtAhead[slot]);
        for (int index = 0; index < trackings.size(); index++) {
            Tariff.Tracking tracking = trackings.get(index);
            cost += hours
                            * Math.max(0, bought - tracking.most().at(slot))
                            * tracking.priceAbove().at(slot)
                    + hours
                            * Math.max(0, tracking.least().at(slot) - bought)
                            * tracking.priceBelow().at(slot);
        }
        return exchange < 0 && unitIncome != null ? cost + unitIncome[slot] * exchange : cost;
    }

    /** Books the site with its machines off, where all that they draw is simply bought. */
    void bookBaseLoad(double[] figures) {
        figures[FigureIndex.POWER_COST] += fixedCharges;
        for (int slot = 0; slot < unitCosts.length; slot++) {
            figures[FigureIndex.POWER_COST] += unitCosts[slot] * residual[0][slot];
            figures[FigureIndex.POWER_EMISSIONS] += unitEmissions[slot] * residual[0][slot];
        }
    }
}
