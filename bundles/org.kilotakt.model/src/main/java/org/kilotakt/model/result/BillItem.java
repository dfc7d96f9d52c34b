package org.kilotakt.model.result;

import java.io.Serializable;
import org.kilotakt.model.Measure;

/**
 * A line of the bill.
 *
 * @param measure the cost that it is part of
 * @param quantity how much was paid for, in {@code unit}
 * @param amount negative for income
 */
public record BillItem(Measure measure, String label, double quantity, String unit, double amount)
        implements Serializable {}
