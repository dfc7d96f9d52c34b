package org.kilotakt.cyclic;

import java.util.function.ToDoubleFunction;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Tariff;

/**
 * What each thing adds to an objective. With them, any sum of measures is minimized like a cost.
 *
 * @param setup for a unit of money spent on set-ups and shipments, like {@code holding} on stock
 * @param energy for a kWh that a machine draws
 * @param peak for a kW of the peak
 */
public record ObjectiveCoefficients(double setup, double holding, double energy, double peak) {
    public static ObjectiveCoefficients of(MeasureSum goal, Plan plan) {
        ToDoubleFunction<Measure> own = measure -> goal.factors().getOrDefault(measure, 0.0);
        ToDoubleFunction<Measure> cost = measure -> own.applyAsDouble(measure) + own.applyAsDouble(Measure.TOTAL_COST);
        Tariff tariff = plan.tariff();
        double money = cost.applyAsDouble(Measure.ENERGY_COST);
        double bought = money
                        * (tariff.buy().at(0)
                                + tariff.emits().at(0) * tariff.carbonPrice().at(0))
                + own.applyAsDouble(Measure.EMISSIONS) * tariff.emits().at(0);
        double recovered = plan.assets(Asset.Recovery.class).stream()
                .mapToDouble(
                        recovery -> recovery.yield() * (money * recovery.costs().at(0) - bought))
                .sum();
        double charge = tariff.peaks().charges().stream()
                .mapToDouble(Tariff.PeakCharge::price)
                .sum();
        return new ObjectiveCoefficients(
                cost.applyAsDouble(Measure.SETUP_COST),
                cost.applyAsDouble(Measure.HOLDING_COST),
                bought + recovered + own.applyAsDouble(Measure.ENERGY),
                money * charge + own.applyAsDouble(Measure.PEAK_POWER));
    }
}
