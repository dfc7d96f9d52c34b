package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Operations that run one after the other.
 *
 * @param release hours from the horizon's start, as the plan gives it; flow time counts from here
 * @param due likewise; tardiness counts from here
 * @param allowed the slots between release and deadline
 */
public record Job(
        String name,
        List<Operation> operations,
        double weight,
        double release,
        @Nullable Double due,
        Span allowed,
        Location location)
        implements Serializable {
    /** @param ways exactly one of them is taken */
    public record Operation(List<Way> ways, Location location) implements Serializable {}

    /** One machine in one of its producing states. */
    public record Way(String machine, String state, int slots, Profile power) implements Serializable {}
}
