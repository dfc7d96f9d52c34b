package org.kilotakt.model;

/**
 * How a value follows a chosen size. The plan holds the value at the greatest size.
 *
 * @param slope what the value gains for each unit of the size
 */
public record Scaling(String size, Profile slope) implements Copyable<Scaling> {}
