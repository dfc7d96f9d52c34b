package org.kilotakt.model.result;

import java.io.Serializable;
import org.kilotakt.model.Location;

/**
 * An {@code about} demand that is not met.
 *
 * @param due when it falls due, in local time
 * @param missing in the product's unit
 * @param reason what bounds it, as a sentence
 */
public record Shortfall(String product, String due, double missing, String unit, String reason, Location location)
        implements Serializable {}
