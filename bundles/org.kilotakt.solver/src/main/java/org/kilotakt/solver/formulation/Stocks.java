package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.StockCurve;
import org.kilotakt.model.UpperLimit;
import org.kilotakt.model.result.Activity;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/** Each product's stock: what is made, used up and delivered. */
final class Stocks {
    private final TimetableContext site;
    private final Program program;
    private final Collection<MachineWork> machines;
    private final Collection<MachineVariables> workplaces;
    private final PoolShares poolShares;

    Stocks(
            TimetableContext site,
            ProductPools pools,
            Collection<MachineWork> machines,
            Collection<MachineVariables> workplaces) {
        this.site = site;
        this.machines = machines;
        this.workplaces = workplaces;
        program = site.program();
        poolShares = new PoolShares(site);
        site.plan()
                .products()
                .forEach(product -> product.receipts()
                        .forEach(receipt -> site.materials()
                                .move(
                                        product.name(),
                                        Materials.When.AT_END,
                                        receipt.slot() - 1,
                                        Linear.of(receipt.amount()))));
        for (List<Product> pool : pools.all()) {
            Product first = pool.get(0);
            if (pools.isCounted(first)) {
                count(pool)
                        .forEach((product, made) -> followDemands(
                                product,
                                new StockLimits(site, product),
                                slot -> slot == site.slots() - 1 ? made : Linear.ZERO));
            } else {
                StockLimits limits = new StockLimits(site, first);
                new SaleRows(site, first).add();
                if (pools.isTracked(first)) {
                    followEachSlot(first, limits);
                } else {
                    followDemands(first, limits, slot -> site.materials().change(first.name(), slot));
                }
                program.addRedundant(() -> balanceTotals(first, limits));
            }
            shareTools(first);
        }
        site.plan().fuels().forEach(this::burn);
        for (Measure measure : site.plan().derivedMeasures()) {
            if (measure instanceof DerivedMeasure.Made made) {
                site.accounts().perSlot(made, slot -> site.materials().made(made.product(), slot));
            }
        }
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

    /** This is redundant, but lets a solver round each stage of a line up to whole slots. */
    private void balanceTotals(Product product, StockLimits limits) {
        RowOrigin origin = new RowOrigin("stock", product.name(), product.location());
        double demand = product.hasTarget() ? 0 : product.demanded();
        double offtake =
                site.eachSlot().mapToDouble(slot -> offtake(product, slot)).sum();
        limits.atLeast(
                site.materials().total(product.name()),
                demand
                        + offtake
                        + product.storage().closing()
                        - product.storage().opening(),
                site.slots(),
                origin);
    }

    private double offtake(Product product, int slot) {
        Profile offtake = product.offtake();
        return offtake == null ? 0 : offtake.at(slot) * site.hours();
    }

    private void burn(Fuel fuel) {
        List<Linear> burnt =
                site.perSlot(slot -> site.materials().change(fuel.name(), slot).times(-1));
        site.accounts().priced(Measure.ENERGY_COST, null, burnt::get, fuel.price());
        Grid.emit(site, null, slot -> burnt.get(slot).times(fuel.emits().at(slot)));
    }

    /** For a stock that matters only when a demand falls due, and at the end. */
    private void followDemands(Product product, StockLimits limits, IntFunction<Linear> change) {
        Deliveries deliveries = new Deliveries(product, limits);
        List<Linear> parts = new ArrayList<>(List.of(Linear.of(product.storage().opening())));
        for (int slot = 0; slot < site.slots(); slot++) {
            parts.add(change.apply(slot));
            if (deliveries.settleIn(slot)) {
                parts = new ArrayList<>(List.of(deliveries.leave(Linear.sum(parts), slot)));
            }
        }
        deliveries.countDeviations();
    }

    /** Batches are charged at a slot's start. Then all else flows, and at the end batches are tapped and demands leave. */
    private void followEachSlot(Product product, StockLimits limits) {
        RowOrigin origin = new RowOrigin("stock", product.name(), product.location());
        Product.Storage storage = product.storage();
        StockCurve curve = StockCurve.of(storage.leak(), site.hours());
        StockCosts costs = new StockCosts(site, storage, curve, origin);
        Deliveries deliveries = new Deliveries(product, limits);
        Materials materials = site.materials();
        Double most = storage.most();
        Linear stock = Linear.of(storage.opening());
        for (int slot = 0; slot < site.slots(); slot++) {
            Linear charged = materials.change(product.name(), Materials.When.AT_START, slot);
            Linear tapped = materials.change(product.name(), Materials.When.AT_END, slot);
            Linear flow = materials
                    .change(product.name(), Materials.When.EVENLY, slot)
                    .plus(-offtake(product, slot));
            Linear start =
                    charged.size() == 0 ? stock : limits.atLeast(stock.plus(charged), storage.floor(), slot, origin);
            Linear end = start.times(curve.kept()).plus(flow.times(curve.flowKept()));
            if ((tapped.size() > 0 || tapped.constant() > 0) && storage.backlog() == null) {
                end = limits.atLeast(end, storage.floor(), slot, origin);
            }
            if (most != null && deliveries.settleIn(slot)) {
                end = limits.atMost(end, most, slot, origin);
            }
            Linear opening = stock;
            stock = deliveries.leave(end.plus(tapped), slot);
            for (Product.Bound bound : product.bounds()) {
                limits.keep(
                        bound,
                        slot,
                        bound.isFloor()
                                ? List.of(start, end)
                                : slot == site.slots() - 1 ? List.of(opening, end, stock) : List.of(opening, end));
            }
            // Written from the next level, the same stock has fewer terms.
            Linear shortEnd = deliveries.empties(slot)
                    ? end
                    : stock.plus(deliveries.amountIn(slot)).minus(tapped).within(end.low(), end.high());
            costs.addSlot(start, shortEnd, flow);
        }
        deliveries.countDeviations();
        costs.pay();
    }

    /** What leaves one product's stock at the ends of slots, and the limits on what stays. */
    private final class Deliveries {
        private final Product product;
        private final StockLimits limits;
        private final Map<Integer, List<Product.Demand>> dues;
        private final Map<Integer, Linear> deviations = new HashMap<>();

        Deliveries(Product product, StockLimits limits) {
            this.product = product;
            this.limits = limits;
            dues = product.demands().stream().collect(Collectors.groupingBy(demand -> demand.due() - 1));
        }

        /** Whether a demand falls due or the horizon ends. */
        boolean settleIn(int slot) {
            return slot == site.slots() - 1 || dues.containsKey(slot);
        }

        boolean empties(int slot) {
            return product.hasTarget() && settleIn(slot);
        }

        double amountIn(int slot) {
            return dues.getOrDefault(slot, List.of()).stream()
                    .mapToDouble(Product.Demand::amount)
                    .sum();
        }

        /** Returns the stock that stays. */
        Linear leave(Linear available, int slot) {
            RowOrigin origin = new RowOrigin("stock", product.name(), product.location());
            List<Product.Demand> due = dues.get(slot);
            RowOrigin cause = due == null
                    ? origin
                    : new RowOrigin("demand", product.name(), due.get(0).location());
            Linear stock = available.plus(-amountIn(slot));
            if (empties(slot)) {
                limits.atLeast(available, 0, slot, origin);
                deviations.put(slot, distanceFromZero(stock, cause));
                return Linear.ZERO;
            }
            Product.Storage storage = product.storage();
            boolean last = slot == site.slots() - 1;
            Double most = last && product.isDemanded(Product.Demand.Kind.EXACTLY)
                    ? Double.valueOf(storage.closing())
                    : storage.most();
            stock = last ? stock : program.shorten(stock, origin);
            stock = most == null ? stock : limits.atMost(stock, most, slot + 1, cause);
            UpperLimit closing = storage.closingLimit();
            if (last && closing != null) {
                stock = limits.atMost(
                        stock, closing.amount(), slot + 1, new RowOrigin("stock", product.name(), closing.location()));
            }
            return storage.backlog() != null && !last
                    ? stock
                    : limits.atLeast(stock, last ? storage.closing() : storage.floor(), slot + 1, cause);
        }

        void countDeviations() {
            site.accounts().perSlot(Measure.DEMAND_DEVIATION, slot -> deviations.getOrDefault(slot, Linear.ZERO));
        }
    }

    /** Where output comes in steps, the chord between the two nearest amounts keeps the relaxation from claiming zero. */
    private Linear distanceFromZero(Linear sum, RowOrigin origin) {
        List<Linear> sides = new ArrayList<>(List.of(sum, sum.times(-1)));
        program.stepOf(sum).ifPresent(step -> {
            double above = sum.constant() - step * Math.floor(sum.constant() / step + 1e-9);
            double below = above - step;
            if (above > 1e-6 * step) {
                sides.add(sum.plus(-below).times((above + below) / step).plus(-below));
            }
        });
        return program.max(sides, origin).within(0, Double.POSITIVE_INFINITY);
    }

    private void shareTools(Product product) {
        Integer tools = product.tools();
        if (tools != null) {
            List<MachineVariables> able = workplaces.stream()
                    .filter(work -> work.mayMake(product.name()))
                    .toList();
            site.eachSlot().forEach(slot -> {
                Linear makers = Linear.sum(able.stream().map(work -> work.makes(product.name(), slot)));
                if (makers.high() > tools) {
                    program.atMost(
                            makers, Linear.of(tools), new RowOrigin("tools", product.name(), product.location()));
                }
            });
        }
    }
}
