package org.kilotakt.model.routine;

import java.io.Serializable;
import java.util.List;
import org.kilotakt.model.Location;

/**
 * Lots of one product that pass two stages in equal shipments, for a steady demand.
 *
 * @param batchings the ways that the first stage may choose from
 * @param gapsFitRestarts whether a lot leaves the time for a restart even to a stage that stays on
 */
public record Lots(
        String name,
        String unit,
        double demand,
        double setupCost,
        double shipmentCost,
        Station first,
        Station second,
        List<Batching> batchings,
        boolean gapsFitRestarts,
        Location location)
        implements Routine {
    public static final int MOST_SHIPMENTS = 1000;

    public enum Batching {
        /** The first stage makes a lot in one go. */
        CONTINUOUS,
        /** It idles after each shipment until the next is needed. */
        INTERRUPTED
    }

    /**
     * @param energy for each unit, on top of the idle power
     * @param holding the price of keeping what it has made
     */
    public record Station(
            String name, Interval rates, double energy, double holding, Standby standby, Location location)
            implements Serializable {}
}
