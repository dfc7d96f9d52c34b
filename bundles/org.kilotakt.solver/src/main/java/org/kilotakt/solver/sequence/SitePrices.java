package org.kilotakt.solver.sequence;

import java.util.Arrays;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Plan;

/**
 * A linear function of the machines' power that the weighted cost, emissions and energy of the site never fall below,
 * whatever its assets do. Where all power is simply bought, it is exact.
 */
final class SitePrices {
    /** Of a kW of the machines in each slot. */
    final double[] slopes;

    double constant;

    private final Plan plan;
    private final SlotBalance slotBalance;
    private final double cost;
    private final double emissions;
    private final double hours;
    /** Of a kW that is bought in each slot; each kW that an asset delivers is worth as much. */
    private final double[] prices;

    /** Unless the site is linear, the weights of cost and emissions must not be negative. */
    SitePrices(Problem problem, double[] weights) {
        plan = problem.instance.plan;
        slotBalance = problem.slotBalance;
        hours = problem.instance.slotHours;
        cost = weights[FigureIndex.POWER_COST];
        emissions = weights[FigureIndex.POWER_EMISSIONS];
        prices = new double[plan.slots()];
        slopes = new double[plan.slots()];
        double[] peakOutputs = peakOutputs();
        constant = cost * slotBalance.fixedCharges;
        for (int slot = 0; slot < prices.length; slot++) {
            double price = cost * slotBalance.unitCosts[slot] + emissions * slotBalance.unitEmissions[slot];
            prices[slot] = price;
            slopes[slot] = weights[FigureIndex.ENERGY] * hours
                    + slotBalance.drawn * price
                    + cost * slotBalance.recoveryCosts[slot];
            constant += cost
                    * (slotBalance.fixedCosts[slot]
                            - Math.max(0, slotBalance.unitPrices[slot]) * slotBalance.boughtAhead[slot]);
            for (int index = 0; index < slotBalance.cases; index++) {
                constant += slotBalance.probabilities[index] * price * slotBalance.residual[index][slot];
            }
            constant -= saleGain(slot) * peakOutputs[slot];
        }
        plan.assets(Asset.Renewable.class).forEach(this::add);
        plan.assets(Asset.Battery.class).forEach(this::add);
        plan.assets(Asset.Cogeneration.class).forEach(this::add);
    }

    /** What selling a kW brings beyond its price here. */
    private double saleGain(int slot) {
        double[] income = slotBalance.unitIncome;
        return income == null ? 0 : Math.max(0, cost * income[slot] - prices[slot]);
    }

    /** The most that the site could sell. */
    private double[] peakOutputs() {
        double steered = plan.assets(Asset.Battery.class).stream()
                        .mapToDouble(Asset.Battery::power)
                        .sum()
                + plan.assets(Asset.Cogeneration.class).stream()
                        .mapToDouble(unit -> unit.modes().stream()
                                .mapToDouble(Asset.Cogeneration.Mode::output)
                                .max()
                                .orElse(0))
                        .sum();
        double[] outputs = new double[plan.slots()];
        Arrays.fill(outputs, steered);
        for (Asset.Renewable renewable : plan.assets(Asset.Renewable.class)) {
            for (int index = 0; index < slotBalance.cases; index++) {
                for (int slot = 0; slot < outputs.length; slot++) {
                    outputs[slot] += slotBalance.probabilities[index]
                            * renewable.output().get(index).at(slot);
                }
            }
        }
        return outputs;
    }

    /** All its output is in the constant already; it may give that up where it costs more than it is worth. */
    private void add(Asset.Renewable renewable) {
        for (int slot = 0; slot < prices.length && renewable.curtailable(); slot++) {
            double loss = Math.max(0, cost * hours * renewable.costs().at(slot) - prices[slot]);
            for (int index = 0; index < slotBalance.cases; index++) {
                constant -= slotBalance.probabilities[index]
                        * loss
                        * renewable.output().get(index).at(slot);
            }
        }
    }

    /** With stored energy valued at the mean price, it earns at most what each slot alone would bring at full power. */
    private void add(Asset.Battery battery) {
        double stored = Math.max(0, Arrays.stream(prices).average().orElse(0));
        for (int slot = 0; slot < prices.length; slot++) {
            double discharging = prices[slot] - cost * hours * battery.costs().at(slot) - stored / battery.efficiency();
            double charging = stored * battery.efficiency() - prices[slot];
            constant -= battery.power() * Math.max(0, Math.max(discharging, charging));
        }
        constant -=
                stored / hours * (battery.charge().opening() - battery.charge().closing());
    }

    private void add(Asset.Cogeneration unit) {
        for (int slot = 0; slot < prices.length; slot++) {
            double mass = unit.fuelEmits().at(slot);
            double fuel = cost
                            * (unit.fuelPrice().at(slot)
                                    + mass * plan.tariff().carbonPrice().at(slot))
                    + emissions * mass;
            double least = 0;
            for (Asset.Cogeneration.Mode mode : unit.modes()) {
                least = Math.min(
                        least,
                        mode.output()
                                * (hours
                                                * (fuel / mode.efficiency()
                                                        + cost * unit.costs().at(slot))
                                        - prices[slot]));
            }
            constant += least;
        }
    }
}
