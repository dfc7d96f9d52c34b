package org.kilotakt.model;

import org.jspecify.annotations.Nullable;

/**
 * People or equipment that machines share.
 *
 * @param capacity how many there are in each slot
 * @param wage for people, money per person and hour; they are paid by the shift, like crews
 */
public record Resource(
        String name, Profile capacity, @Nullable Profile wage, Location location) implements Copyable<Resource> {}
