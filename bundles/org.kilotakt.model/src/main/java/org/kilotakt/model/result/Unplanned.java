package org.kilotakt.model.result;

import java.io.Serializable;

/** A job that a plan asks for, and that its schedule has no room for. */
public record Unplanned(String job, String reason) implements Serializable {}
