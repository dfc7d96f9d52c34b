package org.kilotakt.solver.program;

import org.kilotakt.model.Location;

/** Why a row exists: the kind of rule, and where the plan states it. */
public record Trace(String rule, Location location) {}
