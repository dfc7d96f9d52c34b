package org.kilotakt.model.routine;

import java.io.Serializable;
import java.util.List;

/**
 * What a machine may do while it has no work.
 *
 * @param idlePower it also draws this while it works
 * @param rests the ways that it may choose from
 */
public record Standby(double idlePower, double restartHours, double restartPower, List<Rest> rests)
        implements Serializable {
    public enum Rest {
        IDLE,
        OFF
    }

    public double restartEnergy() {
        return restartHours * restartPower;
    }
}
