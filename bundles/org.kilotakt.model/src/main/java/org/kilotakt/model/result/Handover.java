package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;

/**
 * How an earlier schedule leaves the plant when a plan's horizon begins. It is in hours and names, so it fits any step and any order book.
 *
 * @param peaks of the billing periods that have begun
 * @param unknown what the earlier schedule does not tell, in sentences
 */
public record Handover(
        List<MachineEnd> machines,
        List<JobEnd> jobs,
        Map<String, Double> stocks,
        Map<String, Double> charges,
        List<Peak> peaks,
        List<String> unknown)
        implements Copyable<Handover> {
    /**
     * @param state null where it is not known
     * @param making for stock, in that state
     * @param hoursToChangeOver what is left of a changeover to {@code setup}; outside its states, a failure has cut it short
     */
    public record MachineEnd(
            String machine,
            @Nullable String state,
            double hoursInState,
            @Nullable String setup,
            @Nullable Making making,
            double hoursToChangeOver)
            implements Copyable<MachineEnd> {}

    /** @param hours so far, without a break */
    public record Making(String product, double speed, double hours) implements Serializable {}

    /**
     * @param done the number of its last operation that has ended
     * @param running its next operation, if that has begun and may not have ended
     */
    public record JobEnd(
            String job,
            int done,
            List<OperationEnd> ends,
            @Nullable Running running) implements Copyable<JobEnd> {}

    public record OperationEnd(int operation, String machine, double hoursAgo) implements Serializable {}

    /**
     * @param state empty where it is not known
     * @param hoursWorked null where {@code hoursAhead} is all that counts
     * @param hoursAhead what the earlier schedule still has of it
     */
    public record Running(
            String machine,
            String state,
            double speed,
            @Nullable Double hoursWorked,
            double hoursAhead) implements Serializable {}

    /** @param during the name of its window, if it has one */
    public record Peak(String period, @Nullable String during, double power) implements Serializable {}
}
