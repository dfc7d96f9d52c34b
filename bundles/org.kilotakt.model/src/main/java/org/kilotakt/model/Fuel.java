package org.kilotakt.model;

import org.jspecify.annotations.Nullable;

/**
 * Bought as it is burnt, in kWh.
 *
 * @param price money per kWh
 * @param emits kg per kWh
 * @param peaks the charges on its highest hourly mean, if it has any
 */
public record Fuel(String name, Profile price, Profile emits, Tariff.@Nullable Peaks peaks, Location location)
        implements Copyable<Fuel> {}
