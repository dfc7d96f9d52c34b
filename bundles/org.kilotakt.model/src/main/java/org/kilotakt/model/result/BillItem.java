package org.kilotakt.model.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Measure;

/**
 * A line of the bill.
 *
 * @param measure the cost that it is part of, or the revenue
 * @param quantity how much was paid for, in {@code unit}
 * @param amount what it adds to that measure; negative for income that lessens a cost
 * @param billed "day", "week", "month" or "year" for what is paid once in each; otherwise null
 * @param period the name of that day, week, month or year
 * @param incurred what was due before the horizon began, and is no part of {@code amount}
 */
public record BillItem(
        Measure measure,
        String label,
        double quantity,
        String unit,
        double amount,
        @Nullable String billed,
        @Nullable String period,
        @Nullable Incurred incurred)
        implements Copyable<BillItem> {
    public BillItem(Measure measure, String label, double quantity, String unit, double amount) {
        this(measure, label, quantity, unit, amount, null, null, null);
    }

    public record Incurred(double quantity, double amount) implements Serializable {}

    /** Whether it is the price of a month or a year, however short the horizon. */
    public boolean standsApart() {
        return "month".equals(billed) || "year".equals(billed);
    }
}
