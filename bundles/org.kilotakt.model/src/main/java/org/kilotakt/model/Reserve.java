package org.kilotakt.model;

import java.util.ArrayList;
import java.util.List;
import org.kilotakt.model.result.Subject;

/**
 * Flexibility that is sold block by block.
 *
 * @param raises whether the site could buy so much more power, and not less
 * @param units the machines and assets that could deliver it
 * @param price money per kW and hour
 * @param blocks those that lie wholly in the horizon
 * @param hours the usual length of a block, for which a battery must last
 */
public record Reserve(
        String name,
        boolean raises,
        double power,
        List<Subject> units,
        Profile price,
        List<Span> blocks,
        double hours,
        Location location)
        implements Copyable<Reserve> {
    /** Reserves that share a unit must not count on it twice. By Hall's theorem, it is enough that each such set can be delivered together. */
    public static List<List<Reserve>> setsOf(List<Reserve> reserves) {
        List<List<Reserve>> sets = new ArrayList<>();
        for (Reserve reserve : reserves) {
            List.copyOf(sets).stream()
                    .filter(set -> set.get(0).raises == reserve.raises)
                    .forEach(set -> sets.add(Joined.append(set, reserve)));
            sets.add(List.of(reserve));
        }
        return sets;
    }

    /** The longest time for which any reserve in this direction may call on a unit. */
    public static double hoursOf(Subject unit, boolean raising, List<Reserve> reserves) {
        return reserves.stream()
                .filter(each -> each.raises == raising && each.units.contains(unit))
                .mapToDouble(Reserve::hours)
                .max()
                .orElseThrow();
    }
}
