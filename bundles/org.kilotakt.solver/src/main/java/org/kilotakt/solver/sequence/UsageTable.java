package org.kilotakt.solver.sequence;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Resource;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;

/** Makes an instance's usages, calendars and resources, and shares those that are equal. */
final class UsageTable {
    private static final String ELECTRICITY = "";
    private static final int STOCK_DIGITS = 36;

    private final Plan plan;
    private final int slots;
    private final Map<String, Fuel> fuels = new HashMap<>();
    private final Map<Object, Integer> resourceNumbers = new HashMap<>();
    private final List<Shared> resources = new ArrayList<>();
    private final Map<List<Object>, double[]> sums = new HashMap<>();
    private final Map<Profile, double[]> shapes = new HashMap<>();
    private final Map<Profile, double[]> timeCosts = new HashMap<>();
    private final Map<List<Object>, SlotUsage> usages = new HashMap<>();
    private final Map<BitSet, SlotCalendar> calendars = new HashMap<>();
    private final Map<Window, SlotCalendar> windows = new IdentityHashMap<>();
    private final Map<List<Object>, SlotCalendar> stateCalendars = new HashMap<>();
    private final Map<String, Product> products = new HashMap<>();
    private final Map<String, Double> intoStock;
    private final Profile one;

    /** Something of which there is only so much. */
    sealed interface Shared {}

    /** @param wage null for equipment */
    record Pool(double[] capacity, @Nullable Profile wage, boolean inShares) implements Shared {}

    /** @param spare what the stock has above its floor in each slot, if no operation touches it */
    record Stock(double[] spare) implements Shared {}

    record Entries(Machine.Quota quota) implements Shared {}

    UsageTable(Plan plan) {
        this.plan = plan;
        slots = plan.slots();
        one = Profile.constant(slots, 1);
        intoStock = plan.orderedIntoStock();
        plan.products().forEach(product -> products.put(product.name(), product));
        plan.fuels().forEach(fuel -> fuels.put(fuel.name(), fuel));
        for (Resource resource : plan.resources()) {
            number(
                    resource.name(),
                    () -> new Pool(resource.capacity().stream().toArray(), resource.wage(), resource.inShares()));
        }
    }

    List<Shared> resources() {
        return resources;
    }

    /** The resources of these names, by their numbers. */
    Map<Integer, Double> needs(Map<String, Double> named) {
        Map<Integer, Double> needs = new TreeMap<>();
        named.forEach((name, count) -> needs.put(requireNonNull(resourceNumbers.get(name)), count));
        return needs;
    }

    /** With its crew, if that is paid. */
    Map<Integer, Double> needs(Machine.State state) {
        Map<Integer, Double> needs = needs(state.needs());
        if (state.expense().crew() > 0 && plan.wage().max() > 0) {
            needs.put(number(List.of("crew"), () -> pool(Double.POSITIVE_INFINITY, plan.wage())), (double)
                    state.expense().crew());
        }
        return needs;
    }

    Map<Integer, Double> tools(Product product) {
        Integer tools = product.tools();
        return tools == null
                ? Map.of()
                : Map.of(number(List.of("tools", product.name()), () -> pool(tools, null)), 1.0);
    }

    /** Null if none of these amounts is a product's. They are negative for what enters a stock. */
    @Nullable
    SlotUsage taking(Map<String, Double> amounts) {
        Map<Integer, Double> taken = new TreeMap<>();
        amounts.forEach((name, amount) -> Optional.ofNullable(products.get(name))
                .ifPresent(product ->
                        taken.put(number(List.of("stock", name), () -> stockOf(product)), inUnits(amount, product))));
        return taken.isEmpty() ? null : holding(taken);
    }

    private Stock stockOf(Product product) {
        double[] spare = new double[slots];
        spare[0] = inUnits(product.storage().opening() - product.storage().floor(), product);
        product.receipts().stream()
                .filter(receipt -> receipt.slot() < slots)
                .forEach(receipt -> spare[receipt.slot()] += inUnits(receipt.amount(), product));
        Arrays.parallelPrefix(spare, Double::sum);
        return new Stock(spare);
    }

    /** As a share of all that the stock ever gets, in so few binary digits that sums of them are exact. */
    private double inUnits(double amount, Product product) {
        double all = Math.max(
                Tolerance.around(0),
                product.storage().opening() + product.received() + intoStock.getOrDefault(product.name(), 0.0));
        return Math.scalb(Math.floor(Math.scalb(amount / all, STOCK_DIGITS)), -STOCK_DIGITS);
    }

    /** What entering the state counts towards. */
    SlotUsage entering(Machine.State state) {
        Map<Integer, Double> needs = new TreeMap<>();
        state.quotas().forEach(quota -> needs.put(number(new Object(), () -> new Entries(quota)), 1.0));
        return holding(needs);
    }

    SlotUsage holding(Map<Integer, Double> needs) {
        Profile zero = Profile.constant(slots, 0);
        return of(zero, Map.of(), zero, needs);
    }

    SlotUsage of(Profile power, Map<String, Profile> uses, Profile perHour, Map<Integer, Double> needs) {
        return usages.computeIfAbsent(List.of(power, uses, perHour, needs), key -> {
            List<SlotUsage.Draw> draws = new ArrayList<>();
            addDraw(ELECTRICITY, power, draws);
            new TreeMap<>(uses).forEach((fuel, rate) -> {
                if (fuels.containsKey(fuel)) {
                    addDraw(fuel, rate, draws);
                }
            });
            return new SlotUsage(
                    power.isConstant() ? power.at(0) : 1,
                    power.isConstant()
                            ? null
                            : shapes.computeIfAbsent(
                                    power, any -> power.stream().toArray()),
                    draws.toArray(SlotUsage.Draw[]::new),
                    perHour.isConstant() && perHour.at(0) == 0
                            ? null
                            : timeCosts.computeIfAbsent(perHour, this::runningCost),
                    needs.keySet().stream().mapToInt(resource -> resource).toArray(),
                    needs.values().stream().mapToDouble(count -> count).toArray());
        });
    }

    SlotCalendar calendar(Window window) {
        return windows.computeIfAbsent(window, any -> calendar(window::contains));
    }

    /** Where closures and shifts allow the state, and there are enough of the resources. */
    SlotCalendar calendar(Machine machine, Machine.State state, int[] needed, double[] amounts) {
        List<Profile> closed = machine.closures().stream()
                .filter(closure -> !closure.state().equals(state.name()))
                .map(Machine.Closure::share)
                .toList();
        boolean crewed = state.expense().crew() > 0;
        return stateCalendars.computeIfAbsent(
                List.of(closed, crewed, Arrays.toString(needed), Arrays.toString(amounts)),
                key -> calendar(slot -> {
                    boolean open = !crewed || plan.isStaffed(slot);
                    for (Profile share : closed) {
                        open &= share.at(slot) == 0;
                    }
                    for (int index = 0; index < needed.length; index++) {
                        open &= !(resources.get(needed[index]) instanceof Pool pool)
                                || !Tolerance.exceeds(amounts[index], pool.capacity[slot]);
                    }
                    return open;
                }));
    }

    private SlotCalendar calendar(IntPredicate isOpen) {
        BitSet open = new BitSet(slots);
        for (int slot = 0; slot < slots; slot++) {
            open.set(slot, isOpen.test(slot));
        }
        return calendars.computeIfAbsent(open, key -> new SlotCalendar(open, slots));
    }

    private Pool pool(double capacity, @Nullable Profile wage) {
        return new Pool(Profile.constant(slots, capacity).stream().toArray(), wage, false);
    }

    private int number(Object key, Supplier<Shared> resource) {
        return resourceNumbers.computeIfAbsent(key, any -> {
            resources.add(resource.get());
            return resources.size() - 1;
        });
    }

    private void addDraw(String source, Profile rate, List<SlotUsage.Draw> draws) {
        if (!rate.isConstant() || rate.at(0) != 0) {
            Profile shape = rate.isConstant() ? one : rate;
            draws.add(new SlotUsage.Draw(
                    source.equals(ELECTRICITY) ? FigureIndex.ENERGY : FigureIndex.FUEL,
                    sums.computeIfAbsent(List.of(source, shape), key -> runningSums(fuels.get(source), shape)),
                    rate.isConstant() ? rate.at(0) : 1));
        }
    }

    /** Electricity is priced as if all of it were bought; {@link SiteLoad} books the difference. */
    private double[] runningSums(@Nullable Fuel fuel, Profile shape) {
        Tariff tariff = plan.tariff();
        Profile price = fuel == null ? tariff.buy() : fuel.price();
        Profile emits = fuel == null ? tariff.emits() : fuel.emits();
        double[] running = new double[3 * (slots + 1)];
        for (int slot = 0; slot < slots; slot++) {
            double energy = shape.at(slot) * plan.slotHours();
            double mass = energy * emits.at(slot);
            running[3 * slot + 3] = running[3 * slot] + energy;
            running[3 * slot + 4] = running[3 * slot + 1]
                    + energy * price.at(slot)
                    + mass * tariff.carbonPrice().at(slot);
            running[3 * slot + 5] = running[3 * slot + 2] + mass;
        }
        return running;
    }

    private double[] runningCost(Profile perHour) {
        double[] running = new double[slots + 1];
        for (int slot = 0; slot < slots; slot++) {
            running[slot + 1] = running[slot] + perHour.at(slot) * plan.slotHours();
        }
        return running;
    }
}
