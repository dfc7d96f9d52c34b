package org.kilotakt.simulation;

import java.util.Arrays;
import java.util.List;

/** One lot's way through a line, period by period. */
final class LotSimulation {
    /** Pieces are fractions, and their sums are not exact. */
    private static final double NEGLIGIBLE = 1e-7;

    private final LearningCurve[] curves;
    private final double shipment;
    private final double bufferLimit;
    private final double[] toMake;
    private final double[] before;
    private final double[] after;
    private final double[] experience;
    private final double[] output;
    private final double[] nextRate;
    /** Unless a shipment comes, a stage has too little at hand until then, however much it forgets. */
    private final double[] waitsUntil;

    private final int[] lastWorked;
    private int bottleneck = 1;
    private int period;
    private int lastShipped;
    private int setups;
    private double inventory;

    /** @param bufferLimit in shipments; infinite for none */
    LotSimulation(List<LearningCurve> stages, double lot, double shipment, double bufferLimit) {
        curves = stages.toArray(LearningCurve[]::new);
        this.shipment = shipment;
        this.bufferLimit = bufferLimit * shipment;
        toMake = new double[curves.length];
        before = new double[curves.length];
        after = new double[curves.length];
        experience = new double[curves.length];
        output = new double[curves.length];
        nextRate = new double[curves.length];
        waitsUntil = new double[curves.length];
        lastWorked = new int[curves.length];
        Arrays.fill(toMake, lot);
        Arrays.fill(lastWorked, -1);
        before[0] = lot;
    }

    LotSimulation finished() {
        boolean constantRates = Arrays.stream(curves).allMatch(curve -> curve.learning() == 0);
        while (!isOver()) {
            step();
            if (constantRates) {
                repeatPeriod(periodsAlike());
            }
        }
        return this;
    }

    boolean isOver() {
        return toMake[curves.length - 1] == 0;
    }

    void step() {
        period++;
        for (int stage = firstFree(); stage < curves.length; stage++) {
            double amount = amountFor(stage);
            if (amount > 0) {
                work(stage, amount);
            }
        }
        for (int stage = 1; stage < curves.length; stage++) {
            inventory += buffer(stage);
        }
    }

    int periods() {
        return period;
    }

    int setups() {
        return setups;
    }

    /** Pieces times periods. */
    double inventory() {
        return inventory;
    }

    /** In the last period. */
    double output(int stage) {
        return lastWorked[stage] == period ? output[stage] : 0;
    }

    /** All that lies between this stage and the one before it. */
    double buffer(int stage) {
        return after[stage - 1] + before[stage];
    }

    /** At constant rates, how many periods are sure to be like the last: no stage ships, starts or stops, and the bottleneck stays. */
    private int periodsAlike() {
        if (lastShipped == period || lastWorked[bottleneck] == period - 1) {
            return 0;
        }
        double periods = Double.POSITIVE_INFINITY;
        for (int stage = 0; stage < curves.length; stage++) {
            double amount = output(stage);
            if (amount > 0) {
                boolean holds = stage == bottleneck && before[stage] + amount >= bufferLimit - NEGLIGIBLE;
                double input = Math.min(toMake[stage], before[stage] - (holds ? bufferLimit : 0));
                double pieces = stage + 1 < curves.length ? Math.min(input, shipment - after[stage]) : input;
                periods = Math.min(periods, pieces / amount);
            }
        }
        return Double.isFinite(periods) ? (int) Math.max(0, periods - 1) : 0;
    }

    private void repeatPeriod(int times) {
        double growth = output(0) - output(curves.length - 1);
        for (int stage = 1; stage < curves.length; stage++) {
            inventory += times * buffer(stage);
        }
        inventory += growth * times * (times + 1.0) / 2;
        for (int stage = 0; stage < curves.length; stage++) {
            if (lastWorked[stage] == period) {
                before[stage] -= times * output[stage];
                after[stage] += times * output[stage];
                toMake[stage] -= times * output[stage];
                experience[stage] += times;
                lastWorked[stage] += times;
            }
        }
        period += times;
    }

    /**
     * The stages before an overfull bottleneck are held. It moves only once it has stopped, and only for more than a
     * shipment's difference, or it would flicker. One that waits for more holds nobody, or all would wait for ever.
     */
    private int firstFree() {
        if (Double.isInfinite(bufferLimit)) {
            return 0;
        }
        if (lastWorked[bottleneck] < period - 1) {
            int fullest = 1;
            for (int stage = 2; stage < curves.length; stage++) {
                fullest = before[stage] > before[fullest] ? stage : fullest;
            }
            bottleneck = before[fullest] > before[bottleneck] + shipment + NEGLIGIBLE ? fullest : bottleneck;
        }
        return before[bottleneck] >= bufferLimit - NEGLIGIBLE && amountFor(bottleneck) > 0 ? bottleneck : 0;
    }

    /** 0 if the stage has finished, or has less at hand than it would make. */
    private double amountFor(int stage) {
        if (toMake[stage] == 0 || period < waitsUntil[stage]) {
            return 0;
        }
        double rate = lastWorked[stage] == period - 1 ? nextRate[stage] : curves[stage].rate(experienceNow(stage));
        if (hasAtHand(stage, rate)) {
            return Math.min(rate, toMake[stage]);
        }
        waitsUntil[stage] = lastWorked[stage] + curves[stage].pauseUntil(before[stage] + NEGLIGIBLE, experience[stage]);
        return 0;
    }

    private boolean hasAtHand(int stage, double rate) {
        return stage == 0 || toMake[stage - 1] == 0 || before[stage] >= Math.min(rate, toMake[stage]) - NEGLIGIBLE;
    }

    private double experienceNow(int stage) {
        return curves[stage].afterPause(experience[stage], period - lastWorked[stage] - 1);
    }

    private void work(int stage, double amount) {
        setups += lastWorked[stage] == period - 1 ? 0 : 1;
        double practised = experienceNow(stage);
        nextRate[stage] = curves[stage].rateAfter(amount, practised);
        experience[stage] = practised + 1;
        lastWorked[stage] = period;
        output[stage] = amount;
        before[stage] -= amount;
        after[stage] += amount;
        toMake[stage] = toMake[stage] - amount <= NEGLIGIBLE ? 0 : toMake[stage] - amount;
        if (stage + 1 < curves.length && (toMake[stage] == 0 || after[stage] >= shipment - NEGLIGIBLE)) {
            double shipped =
                    toMake[stage] == 0 ? after[stage] : shipment * Math.floor((after[stage] + NEGLIGIBLE) / shipment);
            after[stage] -= shipped;
            before[stage + 1] += shipped;
            waitsUntil[stage + 1] = 0;
            lastShipped = period;
        }
    }
}
