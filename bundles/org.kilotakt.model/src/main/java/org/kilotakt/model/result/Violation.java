package org.kilotakt.model.result;

import java.io.Serializable;
import org.kilotakt.model.Location;

/**
 * A rule of the plan that a schedule breaks.
 *
 * @param rule a stable name for the kind of rule
 * @param location where the plan states it
 */
public record Violation(String rule, String message, Location location) implements Serializable {}
