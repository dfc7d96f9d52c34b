package org.kilotakt.model;

import java.io.Serializable;

/**
 * Bought as it is burnt, in kWh.
 *
 * @param price money per kWh
 * @param emits kg per kWh
 */
public record Fuel(String name, Profile price, Profile emits, Location location) implements Serializable {}
