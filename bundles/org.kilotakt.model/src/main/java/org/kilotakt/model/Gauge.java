package org.kilotakt.model;

/** A way to look at power that is drawn for only the first part of a slot. */
public enum Gauge {
    /** The mean over the slot, which gives the energy. */
    MEAN,
    /** The mean over the meter's interval. Where a slot has several, the first is the highest. */
    METER,
    /** The power itself, which a limit holds for. */
    RUNNING;

    /** How much of the power it sees, if that is drawn for this share of a slot. */
    public double seen(double share, Plan plan) {
        return switch (this) {
            case MEAN -> share;
            case METER -> Math.min(1, share * plan.meterIntervalsPerSlot());
            case RUNNING -> 1;
        };
    }
}
