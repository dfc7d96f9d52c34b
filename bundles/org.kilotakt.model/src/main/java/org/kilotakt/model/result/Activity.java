package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Joined;

/**
 * What a machine does in one slot.
 *
 * @param product what it makes, for stock or for the job
 * @param speed the share of the full rate while it makes a product, else 0
 * @param job the job whose operation it runs
 * @param operation that operation's number in its job, from 1; else 0
 * @param setup during a changeover, the product that it is being set up for
 * @param share the part of the slot in which it makes the product; on a machine that divides its slots, the part that is open
 * @param alongside the other operations of a machine with several places
 * @param portions on a machine that divides its slots, what it does one after the other
 */
public record Activity(
        String state,
        @Nullable String product,
        double speed,
        @Nullable String job,
        int operation,
        @Nullable String setup,
        double share,
        List<Task> alongside,
        List<Portion> portions)
        implements Serializable {
    /** @param product what it makes if it is an order, or else its named set-up */
    public record Task(String job, int operation, @Nullable String product) implements Serializable {}

    /** The machine changes over to the product, unless it is set up for it, and then makes it. */
    public record Portion(String product, double changeoverHours, double hours) implements Serializable {}

    public static Activity in(String state) {
        return settingUp(state, null);
    }

    public static Activity making(String state, String product, double speed) {
        return making(state, product, speed, 1);
    }

    public static Activity making(String state, String product, double speed, double share) {
        return new Activity(state, product, speed, null, 0, null, share, List.of(), List.of());
    }

    public static Activity running(String state, String job, int operation) {
        return running(state, List.of(new Task(job, operation, null)));
    }

    public static Activity running(String state, List<Task> tasks) {
        Task first = tasks.get(0);
        return new Activity(
                state,
                first.product(),
                first.product() == null ? 0 : 1,
                first.job(),
                first.operation(),
                null,
                1,
                List.copyOf(tasks.subList(1, tasks.size())),
                List.of());
    }

    /** @param slower null for the fastest, at which operations run by default */
    public Activity at(@Nullable Double slower) {
        return slower == null
                ? this
                : new Activity(state, product, slower, job, operation, setup, share, alongside, portions);
    }

    /** The speed of its operation, if that is not the fastest. */
    public @Nullable Double slowerSpeed() {
        return job != null && speed > 0 && speed < 1 ? speed : null;
    }

    public static Activity settingUp(String state, @Nullable String product) {
        return new Activity(state, null, 0, null, 0, product, 1, List.of(), List.of());
    }

    public static Activity dividing(String state, double openShare, List<Portion> portions) {
        return new Activity(state, null, 0, null, 0, null, openShare, List.of(), List.copyOf(portions));
    }

    /** All operations that it runs. */
    public List<Task> tasks() {
        return job == null
                ? alongside
                : alongside.isEmpty()
                        ? List.of(new Task(job, operation, product))
                        : Joined.prepend(new Task(job, operation, product), alongside);
    }

    /** The product that it makes for stock, and not for a job. */
    public @Nullable String stocked() {
        return job == null ? product : null;
    }
}
