package org.kilotakt.solver.formulation;

import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Product;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.RowOrigin;

/** In how many slots each product of a pool is made at each rate. The slots themselves are dealt out afterwards. */
final class PoolShares {
    private final TimetableContext site;
    private final Map<List<Object>, Map<String, Linear>> shares = new LinkedHashMap<>();

    PoolShares(TimetableContext site) {
        this.site = site;
    }

    /**
     * Returns how much of each product is made.
     *
     * @param slotsByRate terms that add up to the slots in which the whole pool is made
     */
    Map<Product, Linear> divide(List<Product> pool, Map<Double, List<Linear>> slotsByRate) {
        Product first = pool.get(0);
        Map<Product, Linear> made = new LinkedHashMap<>();
        pool.forEach(product -> made.put(product, Linear.ZERO));
        slotsByRate.forEach((rate, all) -> {
            int most = site.slots()
                    * (int) site.plan().machines().stream()
                            .filter(machine -> machine.settings()
                                    .anyMatch(setting -> setting.product().equals(first.name())
                                            && setting.fastest().rate() == rate))
                            .count();
            Map<String, Linear> own = new LinkedHashMap<>();
            for (Product product : pool) {
                Linear slots = site.program()
                        .integer(
                                0,
                                most,
                                new RowOrigin("output", product.name(), product.location())
                                        .name("slots at rate " + Numbers.significant(rate, 6)));
                own.put(product.name(), slots);
                made.merge(product, slots.times(rate * site.hours()), Linear::plus);
            }
            site.program()
                    .equal(
                            Linear.sum(own.values().stream()),
                            Linear.sum(all),
                            new RowOrigin("output", first.name(), first.location()));
            shares.put(List.of(first.name(), rate), own);
        });
        return made;
    }

    /** Names the product for each slot of a setting in turn, one product after the other. */
    Function<Machine.Setting, String> dealer(double[] values) {
        Map<List<Object>, Iterator<String>> turns = new HashMap<>();
        shares.forEach((lot, own) -> turns.put(
                lot,
                own.entrySet().stream()
                        .flatMap(share ->
                                Collections.nCopies(
                                        (int) Math.round(share.getValue().valueIn(values)), share.getKey())
                                        .stream())
                        .iterator()));
        return setting -> Optional.ofNullable(
                        turns.get(List.of(setting.product(), setting.fastest().rate())))
                .map(Iterator::next)
                .orElse(setting.product());
    }
}
