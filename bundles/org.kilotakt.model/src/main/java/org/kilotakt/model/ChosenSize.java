package org.kilotakt.model;

/**
 * A size that the solver decides.
 *
 * @param step 0 for any size in the range
 * @param price money per unit, for this horizon
 * @param outlay money per unit, as the plan gives it; for a year if the price is {@code recurring}
 * @param years the horizon's length, by the calendar
 */
public record ChosenSize(
        String name,
        String unit,
        double least,
        double most,
        double step,
        double price,
        double outlay,
        boolean recurring,
        double years,
        Location location)
        implements Copyable<ChosenSize> {
    public boolean allows(double amount) {
        double steps = step == 0 ? 0 : (amount - least) / step;
        return !Tolerance.exceeds(least, amount)
                && !Tolerance.exceeds(amount, most)
                && Tolerance.same(steps, Math.rint(steps));
    }
}
