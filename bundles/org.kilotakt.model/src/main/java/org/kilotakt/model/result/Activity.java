package org.kilotakt.model.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a machine does in one slot.
 *
 * @param product what it makes
 * @param speed the share of the full rate while it makes a product, else 0
 * @param job the job whose operation it runs
 * @param operation that operation's number in its job, from 1; else 0
 * @param setup during a changeover, the product that it is being set up for
 */
public record Activity(
        String state,
        @Nullable String product,
        double speed,
        @Nullable String job,
        int operation,
        @Nullable String setup)
        implements Serializable {
    public static Activity in(String state) {
        return new Activity(state, null, 0, null, 0, null);
    }

    public static Activity making(String state, String product, double speed) {
        return new Activity(state, product, speed, null, 0, null);
    }

    public static Activity running(String state, String job, int operation) {
        return new Activity(state, null, 0, job, operation, null);
    }

    public static Activity settingUp(String state, String product) {
        return new Activity(state, null, 0, null, 0, product);
    }
}
