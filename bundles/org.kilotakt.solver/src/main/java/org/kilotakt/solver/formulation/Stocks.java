package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Activity;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.Trace;

/** Each product's stock: what is made, used up and delivered. */
final class Stocks {
    private final Site site;
    private final Program program;
    private final Collection<MachineWork> machines;
    private final Collection<Workplace> workplaces;
    private final PoolShares poolShares;

    Stocks(Site site, ProductPools pools, Collection<MachineWork> machines, Collection<Workplace> workplaces) {
        this.site = site;
        this.machines = machines;
        this.workplaces = workplaces;
        program = site.program();
        poolShares = new PoolShares(site);
        for (List<Product> pool : pools.all()) {
            Product first = pool.get(0);
            if (pools.isCounted(first)) {
                count(pool)
                        .forEach((product, made) ->
                                follow(product, false, slot -> slot == site.slots() - 1 ? made : Linear.ZERO));
            } else {
                follow(
                        first,
                        pools.isTracked(first),
                        slot -> site.materials().change(first.name(), slot).plus(-offtake(first, slot)));
                balanceTotals(first);
            }
            shareTools(first);
        }
        site.plan().fuels().forEach(this::burn);
    }

    /** Gives each slot of a pool to one of its products, one product after the other. */
    void dealOut(double[] values, Map<String, List<Activity>> activities) {
        Function<Machine.Setting, String> dealer = poolShares.dealer(values);
        for (MachineWork work : machines) {
            List<Activity> own = requireNonNull(activities.get(work.machine().name()));
            site.eachSlot()
                    .forEach(slot -> work.makings()
                            .filter(making -> making.on().get(slot).isOn(values))
                            .forEach(making -> own.set(
                                    slot,
                                    Activity.making(
                                            own.get(slot).state(),
                                            dealer.apply(making.setting()),
                                            own.get(slot).speed(),
                                            own.get(slot).share()))));
        }
    }

    private Map<Product, Linear> count(List<Product> pool) {
        Map<Double, List<Linear>> byRate = new LinkedHashMap<>();
        machines.stream()
                .flatMap(work -> work.makings(pool.get(0).name()))
                .forEach(making -> byRate.computeIfAbsent(
                                making.setting().fastest().rate(), key -> new ArrayList<>())
                        .addAll(making.on()));
        return poolShares.divide(pool, byRate);
    }

    /** Adds nothing to the meaning. It lets a solver round each stage of a line up to whole slots. */
    private void balanceTotals(Product product) {
        Trace trace = new Trace("stock", product.name(), product.location());
        double demand = product.hasTarget() ? 0 : product.demanded();
        double offtake =
                site.eachSlot().mapToDouble(slot -> offtake(product, slot)).sum();
        program.atMost(
                Linear.of(demand
                        + offtake
                        + product.storage().closing()
                        - product.storage().opening()),
                site.materials().total(product.name()),
                trace);
    }

    private double offtake(Product product, int slot) {
        Profile offtake = product.offtake();
        return offtake == null ? 0 : offtake.at(slot) * site.hours();
    }

    private void burn(Fuel fuel) {
        List<Linear> burnt =
                site.perSlot(slot -> site.materials().change(fuel.name(), slot).times(-1));
        site.accounts()
                .perSlot(
                        Measure.ENERGY_COST,
                        slot -> burnt.get(slot).times(fuel.price().at(slot)));
        Grid.emit(site, null, slot -> burnt.get(slot).times(fuel.emits().at(slot)));
    }

    /** A batch's charge must be there when its slot starts, and its output helps nobody before its slot ends. */
    private void keepFloorInsideSlot(Product product, int slot, Linear opening, Linear available, Trace trace) {
        Materials materials = site.materials();
        Linear floor = Linear.of(product.storage().floor());
        if (materials.moves(product.name(), Materials.When.AT_START)) {
            program.atMost(floor, opening.plus(materials.change(product.name(), Materials.When.AT_START, slot)), trace);
        }
        if (materials.moves(product.name(), Materials.When.AT_END)
                && product.storage().backlog() == null) {
            program.atMost(
                    floor, available.minus(materials.change(product.name(), Materials.When.AT_END, slot)), trace);
        }
    }

    private void follow(Product product, boolean tracked, IntFunction<Linear> change) {
        Trace trace = new Trace("stock", product.name(), product.location());
        Product.Storage storage = product.storage();
        Map<Integer, List<Product.Demand>> dues =
                product.demands().stream().collect(Collectors.groupingBy(demand -> demand.due() - 1));
        List<Linear> levels = new ArrayList<>(List.of(Linear.of(storage.opening())));
        Linear[] deviations = site.perSlot(slot -> Linear.ZERO).toArray(Linear[]::new);
        double kept = Math.exp(-storage.leak() * site.hours());
        List<Linear> parts = new ArrayList<>(List.of(levels.get(0).times(kept)));
        for (int slot = 0; slot < site.slots(); slot++) {
            boolean last = slot == site.slots() - 1;
            List<Product.Demand> due = dues.getOrDefault(slot, List.of());
            parts.add(change.apply(slot));
            if (!tracked && !last && due.isEmpty()) {
                continue;
            }
            Linear available = Linear.sum(parts);
            if (tracked) {
                keepFloorInsideSlot(product, slot, levels.get(slot), available, trace);
            }
            Linear stock = available.plus(
                    -due.stream().mapToDouble(Product.Demand::amount).sum());
            Trace cause = due.isEmpty()
                    ? trace
                    : new Trace("demand", product.name(), due.get(0).location());
            if (product.hasTarget() && (last || !due.isEmpty())) {
                program.atMost(Linear.ZERO, available, trace);
                deviations[slot] = distanceFromZero(stock, cause);
                stock = Linear.ZERO;
            }
            stock = bounded(product, last ? stock : program.shorten(stock, trace), last, cause);
            levels.add(stock);
            parts = new ArrayList<>(List.of(stock.times(kept)));
        }
        site.accounts().perSlot(Measure.DEMAND_DEVIATION, slot -> deviations[slot]);
        if (tracked) {
            payForStock(storage, levels, trace);
        }
    }

    private Linear bounded(Product product, Linear stock, boolean last, Trace cause) {
        Double most = last && product.isDemanded(Product.Demand.Kind.EXACTLY)
                ? Double.valueOf(product.storage().closing())
                : product.storage().most();
        boolean mayBeShort = product.storage().backlog() != null && !last;
        if (most != null) {
            program.atMost(stock, Linear.of(most), cause);
        }
        double least = last ? product.storage().closing() : product.storage().floor();
        if (!mayBeShort) {
            program.atMost(Linear.of(least), stock, cause);
        }
        return stock.within(
                mayBeShort ? Double.NEGATIVE_INFINITY : least, most == null ? Double.POSITIVE_INFINITY : most);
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
        if (tools != null) {
            List<Workplace> able = workplaces.stream()
                    .filter(work -> work.mayMake(product.name()))
                    .toList();
            site.eachSlot().forEach(slot -> {
                Linear makers = Linear.sum(able.stream().map(work -> work.makes(product.name(), slot)));
                if (makers.high() > tools) {
                    program.atMost(makers, Linear.of(tools), new Trace("tools", product.name(), product.location()));
                }
            });
        }
    }
}
