package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Product;
import org.kilotakt.model.result.Activity;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.Trace;

/** Each product's stock: what is made, used up and delivered. */
final class Stocks {
    private final Site site;
    private final Program program;
    private final Collection<MachineWork> machines;
    private final List<Lot> lots = new ArrayList<>();

    /** All ways to make a pool at one rate, and in how many of their slots each of its products is made. */
    private record Lot(String pool, double rate, Map<String, Linear> slots) {}

    Stocks(Site site, ProductPools pools, Collection<MachineWork> machines) {
        this.site = site;
        this.machines = machines;
        program = site.program();
        for (List<Product> pool : pools.all()) {
            Product first = pool.get(0);
            if (pools.isCounted(first)) {
                count(pool)
                        .forEach((product, made) ->
                                follow(product, false, slot -> slot == site.slots() - 1 ? made : Linear.ZERO));
            } else {
                follow(first, pools.isTracked(first), slot -> change(first.name(), slot));
                balanceTotals(first);
            }
            shareTools(first);
        }
    }

    /** Gives each slot of a pool to one of its products, one product after the other. */
    void dealOut(double[] values, Map<String, List<Activity>> activities) {
        for (Lot lot : lots) {
            Iterator<String> turns = lot.slots().entrySet().stream()
                    .flatMap(share ->
                            Collections.nCopies(
                                    (int) Math.round(share.getValue().valueIn(values)), share.getKey())
                                    .stream())
                    .iterator();
            for (MachineWork work : machines) {
                List<Activity> own =
                        requireNonNull(activities.get(work.machine().name()));
                site.eachSlot()
                        .filter(slot -> makingsOf(work, lot)
                                .anyMatch(making -> making.on().get(slot).isOn(values)))
                        .forEach(slot -> own.set(
                                slot,
                                Activity.making(
                                        own.get(slot).state(),
                                        turns.next(),
                                        own.get(slot).speed())));
            }
        }
    }

    private static Stream<MachineWork.Making> makingsOf(MachineWork work, Lot lot) {
        return work.makings(lot.pool())
                .filter(making -> making.setting().fastest().rate() == lot.rate());
    }

    private Map<Product, Linear> count(List<Product> pool) {
        Product first = pool.get(0);
        Map<Product, Linear> made = new LinkedHashMap<>();
        pool.forEach(product -> made.put(product, Linear.ZERO));
        for (double rate : machines.stream()
                .flatMap(work -> work.makings(first.name()))
                .map(making -> making.setting().fastest().rate())
                .distinct()
                .toList()) {
            Lot lot = new Lot(first.name(), rate, new LinkedHashMap<>());
            int most = site.slots()
                    * (int) machines.stream()
                            .filter(work -> makingsOf(work, lot).findAny().isPresent())
                            .count();
            for (Product product : pool) {
                Linear slots = program.integer(0, most);
                lot.slots().put(product.name(), slots);
                made.merge(product, slots.times(rate * site.hours()), Linear::plus);
            }
            program.equal(
                    Linear.sum(lot.slots().values().stream()),
                    Linear.sum(machines.stream()
                            .flatMap(work -> makingsOf(work, lot))
                            .flatMap(making -> making.on().stream())),
                    new Trace("output", first.location()));
            lots.add(lot);
        }
        return made;
    }

    /** Adds nothing to the meaning. It lets a solver round each stage of a line up to whole slots. */
    private void balanceTotals(Product product) {
        Trace trace = new Trace("stock", product.location());
        List<Linear> totals = new ArrayList<>();
        machines.forEach(work -> work.makings()
                .filter(making -> share(work, making, product.name()) != 0)
                .forEach(making -> {
                    Linear made = making.setting().isContinuous()
                            ? Linear.sum(site.eachSlot(), slot -> making.output(slot, site.hours()))
                            : work.slotsOf(making)
                                    .times(making.setting().fastest().rate() * site.hours());
                    totals.add(made.times(share(work, making, product.name())));
                }));
        double demand = product.hasTarget()
                ? 0
                : product.demands().stream().mapToDouble(Product.Demand::amount).sum();
        program.atMost(Linear.of(demand - product.storage().opening()), Linear.sum(totals), trace);
    }

    /** How much of the product a unit of this making's output adds; negative for an input. */
    private static double share(MachineWork work, MachineWork.Making making, String product) {
        String made = making.setting().product();
        return made.equals(product) ? 1 : -work.machine().inputsOf(made).getOrDefault(product, 0.0);
    }

    /** What is made less what is used up. */
    private Linear change(String product, int slot) {
        return Linear.sum(machines.stream()
                .flatMap(work -> work.makings().map(making -> {
                    double share = share(work, making, product);
                    return share == 0
                            ? Linear.ZERO
                            : making.output(slot, site.hours()).times(share);
                })));
    }

    private void follow(Product product, boolean tracked, IntFunction<Linear> change) {
        Trace trace = new Trace("stock", product.location());
        Product.Storage storage = product.storage();
        Map<Integer, List<Product.Demand>> dues =
                product.demands().stream().collect(Collectors.groupingBy(demand -> demand.due() - 1));
        List<Linear> levels = new ArrayList<>(List.of(Linear.of(storage.opening())));
        Linear[] deviations = site.perSlot(slot -> Linear.ZERO).toArray(Linear[]::new);
        List<Linear> parts = new ArrayList<>(levels);
        for (int slot = 0; slot < site.slots(); slot++) {
            boolean last = slot == site.slots() - 1;
            List<Product.Demand> due = dues.getOrDefault(slot, List.of());
            parts.add(change.apply(slot));
            if (!tracked && !last && due.isEmpty()) {
                continue;
            }
            Linear available = Linear.sum(parts);
            Linear stock = available.plus(
                    -due.stream().mapToDouble(Product.Demand::amount).sum());
            Trace cause = due.isEmpty() ? trace : new Trace("demand", due.get(0).location());
            if (product.hasTarget() && (last || !due.isEmpty())) {
                program.atMost(Linear.ZERO, available, trace);
                deviations[slot] = distanceFromZero(stock, cause);
                stock = Linear.ZERO;
            }
            stock = bounded(product, last ? stock : program.shorten(stock, trace), last, cause);
            levels.add(stock);
            parts = new ArrayList<>(List.of(stock));
        }
        site.accounts().perSlot(Measure.DEMAND_DEVIATION, slot -> deviations[slot]);
        if (tracked) {
            payForStock(storage, levels, trace);
        }
    }

    private Linear bounded(Product product, Linear stock, boolean last, Trace cause) {
        Double most = last && product.isDemanded(Product.Demand.Kind.EXACTLY)
                ? Double.valueOf(0)
                : product.storage().most();
        boolean mayBeShort = product.storage().backlog() != null && !last;
        if (most != null) {
            program.atMost(stock, Linear.of(most), cause);
        }
        if (!mayBeShort) {
            program.atMost(Linear.ZERO, stock, cause);
        }
        return stock.within(mayBeShort ? Double.NEGATIVE_INFINITY : 0, most == null ? Double.POSITIVE_INFINITY : most);
    }

    /** Where output comes in steps, the chord between the two nearest amounts keeps the relaxation from claiming zero. */
    private Linear distanceFromZero(Linear sum, Trace trace) {
        List<Linear> sides = new ArrayList<>(List.of(sum, sum.times(-1)));
        program.stepOf(sum).ifPresent(step -> {
            double above = sum.constant() - step * Math.floor(sum.constant() / step + 1e-9);
            double below = above - step;
            if (above > 1e-6 * step) {
                sides.add(sum.plus(-below).times((above + below) / step).plus(-below));
            }
        });
        return program.max(sides, trace).within(0, Double.POSITIVE_INFINITY);
    }

    private void payForStock(Product.Storage storage, List<Linear> levels, Trace trace) {
        List<Linear> held =
                levels.stream().map(level -> program.positivePart(level, trace)).toList();
        IntFunction<Linear> owed =
                index -> held.get(index).minus(levels.get(index)).within(0, Double.POSITIVE_INFINITY);
        double half = site.hours() / 2;
        site.accounts()
                .perSlot(
                        Measure.HOLDING_COST,
                        slot -> held.get(slot).plus(held.get(slot + 1)).times(half * storage.holding()));
        site.accounts()
                .perSlot(
                        Measure.BACKLOG_COST,
                        slot -> owed.apply(slot)
                                .plus(owed.apply(slot + 1))
                                .times(half * Objects.requireNonNullElse(storage.backlog(), 0.0)));
    }

    private void shareTools(Product product) {
        Integer tools = product.tools();
        if (tools != null
                && machines.stream()
                                .filter(work -> work.machine().products().contains(product.name()))
                                .count()
                        > tools) {
            site.eachSlot()
                    .forEach(slot -> program.atMost(
                            Linear.sum(machines.stream().map(work -> work.makes(product.name(), slot))),
                            Linear.of(tools),
                            new Trace("tools", product.location())));
        }
    }
}
