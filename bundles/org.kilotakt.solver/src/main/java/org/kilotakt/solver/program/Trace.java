package org.kilotakt.solver.program;

import org.kilotakt.model.Location;

/**
 * Why a row exists: the kind of rule, and where the plan states it.
 *
 * @param subject the name of the machine, product, job or asset that it is about; empty for the site
 */
public record Trace(String rule, String subject, Location location) {
    public Trace(String rule, Location location) {
        this(rule, "", location);
    }

    public Name name(String what, int slot) {
        return new Name(this, what, slot);
    }

    public Name name(String what) {
        return name(what, Name.HORIZON);
    }
}
