package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;

/**
 * A share of all that the tariff bills under a label.
 *
 * @param excesses it is granted in each case in which none of them is positive
 */
public record Discount(String label, double share, List<MeasureSum> excesses, Location location)
        implements Serializable {}
