package org.kilotakt.solver.program;

import org.kilotakt.model.Location;

/**
 * Why a row exists: the kind of rule, and where the plan states it.
 *
 * @param subject the name of the machine, product, job or asset that it is about; empty for the site
 */
public record RowOrigin(String rule, String subject, Location location) {
    public RowOrigin(String rule, Location location) {
        this(rule, "", location);
    }

    public VariableName name(String what, int slot) {
        return new VariableName(this, what, slot);
    }

    public VariableName name(String what) {
        return name(what, VariableName.HORIZON);
    }
}
