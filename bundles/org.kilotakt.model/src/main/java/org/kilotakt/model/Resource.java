package org.kilotakt.model;

import org.jspecify.annotations.Nullable;

/**
 * People or equipment that machines share.
 *
 * @param capacity how many there are in each slot
 * @param wage for people, money per person and hour; they are paid by the shift, like crews
 * @param inShares whether some work needs only a share of one; whole people are paid all the same
 */
public record Resource(
        String name, Profile capacity, @Nullable Profile wage, boolean inShares, Location location)
        implements Copyable<Resource> {
    /** The people that it takes for these shares. Three times 33.33333 % is one. */
    public static double whole(double shares) {
        return Math.ceil(shares - 1e-7) + 0.0;
    }
}
