package org.kilotakt.model;

import java.io.Serializable;
import java.util.Map;

/**
 * What a slot's mean would hide where machines divide slots of a day or a week: their energy costs the prices of their
 * open hours, and the base loads come and go inside a slot.
 *
 * @param machines for each machine that divides its slots
 * @param loads for all base loads together
 * @param highestLoad the most kW that the base loads draw in each slot
 * @param highestWhileOpen the same while any machine is open
 */
public record LongSlots(Map<String, Surcharge> machines, Surcharge loads, Profile highestLoad, Profile highestWhileOpen)
        implements Serializable {
    /** By how much a consumer's kWh costs and emits more than the slot's mean. */
    public record Surcharge(Profile price, Profile emits) implements Serializable {}

    /** For prices and carbon factors that do not vary. */
    public LongSlots levelled() {
        return Records.replace(
                this, Surcharge.class, each -> Records.replace(each, Profile.class, profile -> profile.times(0)));
    }
}
