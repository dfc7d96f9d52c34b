package org.kilotakt.solver.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.RowOrigin;
import org.kilotakt.solver.program.SteadyPace;

/** Spreads the demands of a pool of products over the open hours before their dates. */
record SteadyPaces(TimetableContext site) {
    Optional<SteadyPace> of(List<Product> pool) {
        Product first = pool.get(0);
        List<Linear> made = site.perSlot(slot -> site.materials().change(first.name(), slot));
        double full = made.stream().mapToDouble(Linear::high).max().orElse(0);
        if (full <= 0 || first.hasTarget()) {
            return Optional.empty();
        }
        double[] possible = new double[site.slots() + 1];
        Arrays.setAll(
                possible,
                time -> time == 0
                        ? 0
                        : possible[time - 1] + Math.max(0, made.get(time - 1).high()));
        double[] needed = needed(pool);
        double[] steady = concaveMajorant(possible, needed);
        double room = Objects.requireNonNullElse(first.storage().most(), Double.POSITIVE_INFINITY);
        Profile wanted =
                Profile.from(site.slots(), slot -> Math.min(steady[slot + 1], needed[slot + 1] + room / 2) / full);
        return wanted.max() <= 0
                ? Optional.empty()
                : Optional.of(new SteadyPace(
                        made.stream().map(each -> each.times(1 / full)).toList(),
                        wanted,
                        new RowOrigin("demand", first.name(), first.location())));
    }

    /** After each number of slots. */
    private double[] needed(List<Product> pool) {
        double[] needed = new double[site.slots() + 1];
        for (Product product : pool) {
            Product.Storage storage = product.storage();
            needed[1] += storage.floor() - storage.opening();
            needed[site.slots()] += storage.closing() - storage.floor();
            product.demands().forEach(demand -> needed[demand.due()] += demand.amount());
            Optional.ofNullable(product.offtake())
                    .ifPresent(offtake ->
                            site.eachSlot().forEach(slot -> needed[slot + 1] += offtake.at(slot) * site.hours()));
        }
        Arrays.parallelPrefix(needed, Double::sum);
        return needed;
    }

    /** The upper hull of the points, at each of them. {@code x} does not fall. */
    private static double[] concaveMajorant(double[] x, double[] y) {
        int[] hull = new int[x.length];
        int last = 0;
        for (int next = 1; next < x.length; next++) {
            while (last > 0
                    && (y[hull[last]] - y[hull[last - 1]]) * (x[next] - x[hull[last]])
                            <= (y[next] - y[hull[last]]) * (x[hull[last]] - x[hull[last - 1]])) {
                last--;
            }
            hull[++last] = next;
        }
        double[] majorant = new double[x.length];
        for (int edge = 0; edge < last; edge++) {
            int from = hull[edge];
            int to = hull[edge + 1];
            for (int at = from + 1; at <= to; at++) {
                majorant[at] =
                        x[to] == x[from] ? y[to] : y[from] + (y[to] - y[from]) * (x[at] - x[from]) / (x[to] - x[from]);
            }
        }
        return majorant;
    }
}
