package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;

/**
 * A bound on measures: {@code excess} must not be positive, in any case.
 *
 * @param periods it holds for each of these; if there are none, for the horizon
 */
public record Requirement(MeasureSum excess, List<Span> periods, Location location) implements Serializable {}
