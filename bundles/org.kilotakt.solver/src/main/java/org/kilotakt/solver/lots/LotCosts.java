package org.kilotakt.solver.lots;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tariff;

/** What each step adds to one sum of measures, beyond a machine that rests throughout. */
final class LotCosts {
    /** The sum for a machine that rests throughout, even though its stocks then fall below zero. */
    final double atRest;
    /** By product and slot. */
    final double[][] making;
    /** By the products before and after. */
    final double[][] changes;

    /** By time: what all slots before it add if they are spent changing over. */
    private final double[] changingUntil;

    private final LotProblem problem;
    private final double[] factors;

    LotCosts(LotProblem problem, MeasureSum sum) {
        this.problem = problem;
        factors = Measure.ALL.stream().mapToDouble(sum::factorOf).toArray();
        Plan plan = problem.plan;
        int slots = problem.slots;
        double[] resting = IntStream.range(0, slots)
                .mapToDouble(slot -> ofSlot(problem.resting, problem.resting.power(), slot))
                .toArray();
        making = new double[problem.count()][slots];
        changes = new double[problem.count()][problem.count()];
        double constant = sum.constant() + Arrays.stream(resting).sum();
        for (int index = 0; index < problem.count(); index++) {
            Product product = problem.products.get(index);
            double holding = factorOf(Measure.HOLDING_COST) * product.storage().holding() * plan.slotHours();
            constant += holding
                    * (product.storage().opening() * slots
                            - product.demands().stream()
                                    .mapToDouble(demand -> demand.amount() * (slots - demand.due()))
                                    .sum());
            for (int slot = 0; slot < slots; slot++) {
                making[index][slot] = ofSlot(
                                problem.working,
                                problem.settings.get(index).fastest().power(),
                                slot)
                        - resting[slot]
                        + holding * problem.lot(index) * (slots - slot - 0.5);
            }
            for (int to = 0; to < problem.count(); to++) {
                changes[index][to] = to == index
                        ? 0
                        : factorOf(Measure.SETUP_COST) * problem.pair(index, to).cost();
            }
        }
        changingUntil = new double[slots + 1];
        for (int slot = 0; slot < slots; slot++) {
            changingUntil[slot + 1] = changingUntil[slot]
                    + ofSlot(problem.changing, problem.changing.power(), slot)
                    - resting[slot]
                    + factorOf(Measure.CHANGEOVER_TIME) * plan.slotHours();
            for (Asset.BaseLoad load : plan.assets(Asset.BaseLoad.class)) {
                constant += load.power().at(slot) * ofPurchase(slot) * plan.slotHours();
            }
        }
        atRest = constant + factorOf(Measure.ENERGY_COST) * plan.tariff().fixedCharges();
    }

    /** A changeover that takes time and ends at {@code end}; infinite if there is no room for it. */
    double ofChange(int from, int to, int end) {
        int length = problem.changeSlots[from][to];
        return length == 0 || length > problem.roomToChange[end]
                ? Double.POSITIVE_INFINITY
                : changes[from][to] + changingUntil[end] - changingUntil[end - length];
    }

    double of(LotSequence sequence) {
        double sum = atRest;
        for (int slot = 0; slot < problem.slots; slot++) {
            int product = sequence.setups()[slot + 1];
            sum += changes[sequence.setups()[slot]][product];
            sum += switch (sequence.steps()[slot]) {
                case REST -> 0;
                case MAKE -> making[product][slot];
                case CHANGE -> changingUntil[slot + 1] - changingUntil[slot];
            };
        }
        return sum;
    }

    private double ofSlot(Machine.State state, Profile power, int slot) {
        return problem.plan.slotHours()
                * (power.at(slot) * (factorOf(Measure.ENERGY) + ofPurchase(slot))
                        + factorOf(Measure.SETUP_COST)
                                * state.expense().perHour().at(slot));
    }

    private double ofPurchase(int slot) {
        Tariff tariff = problem.plan.tariff();
        double emits = tariff.emits().at(slot);
        return factorOf(Measure.EMISSIONS) * emits
                + factorOf(Measure.ENERGY_COST)
                        * (tariff.buy().at(slot) + emits * tariff.carbonPrice().at(slot));
    }

    private double factorOf(Measure measure) {
        return factors[measure.index()];
    }
}
