package org.kilotakt.model.result;

import java.io.Serializable;

/**
 * A changeover that a failure has cut short. No schedule may plan on that, but a past may have it.
 *
 * @param slot the first of the failure
 * @param hoursLeft of its first state
 */
public record InterruptedChangeover(String machine, int slot, String setup, double hoursLeft) implements Serializable {
    public static final String RULE = "interrupted-changeover";
}
