package org.kilotakt.model;

/**
 * How a stock runs through a slot in which it leaks, and in which all else flows evenly. It moves in one direction only.
 *
 * @param kept the share of the starting stock that is left at the end
 * @param flowKept the share of the slot's net inflow that is left at the end
 * @param weightOfEnd how much the end counts in the mean; a half without a leak
 */
public record StockCurve(double kept, double flowKept, double weightOfEnd) {
    /** Below this, the closed form of the weight cancels to noise. */
    private static final double SLIGHT = 1e-3;

    /** @param leak the share that is lost per hour */
    public static StockCurve of(double leak, double hours) {
        double decay = leak * hours;
        double lost = -Math.expm1(-decay);
        return new StockCurve(
                Math.exp(-decay),
                decay == 0 ? 1 : lost / decay,
                decay < SLIGHT ? 0.5 + decay / 12 : 1 / lost - 1 / decay);
    }

    public double end(double start, double flow) {
        return start * kept + flow * flowKept;
    }

    public double mean(double start, double end) {
        return start + weightOfEnd * (end - start);
    }

    /** The mean of what is missing, for a stock that does not leak. */
    public static double meanOwed(double start, double end) {
        if (start >= 0 && end >= 0) {
            return 0;
        } else if (start <= 0 && end <= 0) {
            return -(start + end) / 2;
        }
        double deepest = Math.min(start, end);
        return deepest * deepest / (2 * Math.abs(end - start));
    }
}
