package org.kilotakt.model;

/** What one statement of a plan adds to its mathematical program. */
public record Size(Location location, int variables, int integers, int rows, long entries) {}
