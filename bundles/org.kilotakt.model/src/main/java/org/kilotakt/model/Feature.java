package org.kilotakt.model;

import static org.kilotakt.model.FeatureConsumer.BASELINES;
import static org.kilotakt.model.FeatureConsumer.CONFLICTS;
import static org.kilotakt.model.FeatureConsumer.INTERVALS;
import static org.kilotakt.model.FeatureConsumer.LOTS;
import static org.kilotakt.model.FeatureConsumer.PATHS;
import static org.kilotakt.model.FeatureConsumer.SEQUENCES;
import static org.kilotakt.model.FeatureConsumer.SLOTS;
import static org.kilotakt.model.FeatureConsumer.WINDOWS;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.result.Subject;

/**
 * Something that a plan may use, with the test for it and those that take it. A consumer refuses a plan with a feature
 * that does not name it. Where only a mix of two is hard, the mix is a feature too.
 */
public enum Feature {
    // spotless:off
    MACHINES(plan -> !plan.machines().isEmpty(),
            SEQUENCES, INTERVALS, PATHS, SLOTS, LOTS, WINDOWS, BASELINES, CONFLICTS),
    /** Transitions, durations or entry costs that keep a machine from changing its state at will. */
    STATE_RULES(inMachine(machine -> !machine.movesFreely()
                    || machine.states().stream().allMatch(Machine.State::produces)),
            SEQUENCES, PATHS, SLOTS, LOTS, WINDOWS, BASELINES, CONFLICTS),
    /** A state that lasts for more than {@link #LONG_STAY} slots, at least or at most. */
    LONG_STAYS(inState(state -> Objects.requireNonNullElse(state.stay().mostSlots(), state.stay().leastSlots()) > Feature.LONG_STAY),
            SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    FINAL_STATES(inMachine(machine -> machine.last() != null),
            SEQUENCES, PATHS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    QUOTAS(inState(state -> !state.quotas().isEmpty()),
            SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    CLOSURES(inMachine(machine -> !machine.closures().isEmpty()),
            SEQUENCES, PATHS, SLOTS, LOTS, WINDOWS, BASELINES, CONFLICTS),
    PLACES(inMachine(machine -> machine.places() > 1),
            SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    PARTIAL_SLOTS(inMachine(machine -> machine.slots() == Machine.Slots.PARTIAL),
            SEQUENCES, INTERVALS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    DIVIDED_SLOTS(inMachine(Machine::divides),
            SLOTS, WINDOWS, BASELINES, CONFLICTS),
    /** Operations, stays or changeovers that end inside a slot. */
    EARLY_ENDS(plan -> plan.operationsEndEarly() || plan.machines().stream()
                    .anyMatch(machine -> machine.slots() == Machine.Slots.WHOLE && machine.endsEarly()),
            SEQUENCES, INTERVALS, PATHS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    MAKESPAN_INSIDE_SLOT((plan, wanted) -> named(plan, wanted).contains(Measure.MAKESPAN) && plan.workEndsEarly(),
            SEQUENCES, INTERVALS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    /** Machines that draw or cost something in the rest of a slot in which their work has ended. */
    PAID_WAITS(plan -> plan.machines().stream().anyMatch(Waiting::isPaid) && plan.workEndsEarly(),
            SEQUENCES, INTERVALS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    UNEVEN_LONG_SLOTS(plan -> plan.longSlots() != null,
            WINDOWS, BASELINES, CONFLICTS),
    CHANGEOVERS(inMachine(machine -> machine.changeover() != null),
            SEQUENCES, INTERVALS, SLOTS, LOTS, WINDOWS, BASELINES, CONFLICTS),
    FORBIDDEN_CHANGEOVERS(inMachine(Machine::hasForbiddenChangeovers),
            SEQUENCES, BASELINES, CONFLICTS),
    CHANGEOVERS_IN_DIVIDED_SLOTS(inMachine(machine -> machine.changeover() != null && machine.divides()),
            WINDOWS, BASELINES, CONFLICTS),
    OPENING_IN_CHANGEOVER(inMachine(machine -> machine.changesOverIn(machine.initial().state())),
            WINDOWS, BASELINES, CONFLICTS),
    CREWS(inState(state -> state.expense().crew() > 0),
            SEQUENCES, INTERVALS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    UNSTAFFED_HOURS(plan -> plan.staffed() != null,
            SEQUENCES, PATHS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    RESOURCES(plan -> !plan.resources().isEmpty(),
            SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    TOOLS(inProduct(product -> product.tools() != null),
            SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    /** They count once for all orders of a product that a machine holds at a time. */
    TOOLS_IN_PLACES(Feature::takesToolsInPlaces,
            SLOTS, WINDOWS, BASELINES, CONFLICTS),
    PRODUCTS(plan -> !plan.products().isEmpty(),
            SEQUENCES, PATHS, SLOTS, LOTS, WINDOWS, BASELINES, CONFLICTS),
    OUTPUT_FOR_STOCK(inState(state -> !state.settings().isEmpty())
                    .or(inProduct(product -> !product.demands().isEmpty())),
            PATHS, SLOTS, LOTS, WINDOWS, BASELINES, CONFLICTS),
    /** A stock that matters before the horizon's end, or that anything but demand moves. */
    STOCKS(Feature::tracksStock, SEQUENCES, SLOTS, LOTS, WINDOWS, BASELINES, CONFLICTS),
    /** A stock that has rules beyond its floor, or that anything uses up but operations at an even rate. */
    STOCK_RULES(Feature::hasStockRules, SLOTS, LOTS, WINDOWS, BASELINES, CONFLICTS),
    RECEIPTS(inProduct(product -> !product.receipts().isEmpty()), SEQUENCES, WINDOWS, BASELINES, CONFLICTS),
    ORDERS_INTO_STOCK(plan -> !plan.orderedIntoStock().isEmpty(), SEQUENCES, BASELINES, CONFLICTS),
    CLOSING_LIMITS(inProduct(product -> product.storage().closingLimit() != null),
            SLOTS, WINDOWS, BASELINES, CONFLICTS),
    TARGETS(inProduct(Product::hasTarget),
            SLOTS, WINDOWS, BASELINES, CONFLICTS),
    BATCHES(inState(state -> state.settings().stream().anyMatch(setting -> setting.batchSlots() > 0)),
            SLOTS, WINDOWS, BASELINES, CONFLICTS),
    CONTINUOUS_SPEEDS(inState(state -> state.settings().stream().anyMatch(Machine.Setting::isContinuous)),
            SLOTS, WINDOWS, BASELINES, CONFLICTS),
    JOBS(plan -> !plan.jobs().isEmpty(),
            SEQUENCES, INTERVALS, PATHS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    /** Several operations to a job, with any waits between them. */
    ROUTINGS(plan -> plan.jobs().stream().anyMatch(job -> job.operations().size() > 1),
            SEQUENCES, INTERVALS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    ORDERS(inOperation(operation -> operation.order() != null),
            SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    NAMED_SETUPS(inOperation(operation -> operation.setup() != null).or(Feature::hasNamedSetups),
            SEQUENCES, WINDOWS, BASELINES, CONFLICTS),
    /** Jobs that come after others. */
    ASSEMBLIES(inOperation(operation -> operation.follows().stream().anyMatch(rule -> rule.campaign() == null)),
            SEQUENCES, BASELINES, CONFLICTS),
    CAMPAIGNS(inOperation(operation -> operation.follows().stream().anyMatch(rule -> rule.campaign() != null)),
            SEQUENCES, BASELINES, CONFLICTS),
    SAME_ORDERS(plan -> !plan.sameOrders().isEmpty(), SEQUENCES, BASELINES, CONFLICTS),
    OPTIONAL_JOBS(plan -> plan.jobs().stream().anyMatch(job -> job.dropCost() != null), SEQUENCES, BASELINES, CONFLICTS),
    PINS(inOperation(operation -> operation.pin() != null), SEQUENCES, BASELINES, CONFLICTS),
    FURNACE_LOADS(inMachine(Machine::loads), SEQUENCES, WINDOWS, BASELINES, CONFLICTS),
    LOAD_PROFILES(plan -> plan.ways().anyMatch(way -> !way.phases().isEmpty()), SEQUENCES, WINDOWS, BASELINES, CONFLICTS),
    OPERATION_SPEEDS(plan -> plan.ways().anyMatch(way -> way.speed() != null), SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    SHARES_OF_RESOURCES(plan -> plan.resources().stream().anyMatch(Resource::inShares), SEQUENCES, WINDOWS, BASELINES, CONFLICTS),
    LATENESS_MEASURES((plan, wanted) -> !Collections.disjoint(named(plan, wanted), Measure.OF_LATENESS), SEQUENCES, WINDOWS, BASELINES, CONFLICTS),
    ATTENDED_STARTS(inMachine(machine -> machine.attended() != null),
            SEQUENCES, WINDOWS, BASELINES, CONFLICTS),
    PAUSES(inOperation(operation -> operation.ways().stream().anyMatch(way -> way.workable() != null)),
            SEQUENCES, INTERVALS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    FUELS(plan -> !plan.fuels().isEmpty(),
            SEQUENCES, INTERVALS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    PEAK_PRICES(plan -> !plan.tariff().peaks().charges().isEmpty() || !plan.tariff().peaks().fees().isEmpty(),
            SEQUENCES, INTERVALS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    POWER_LIMITS(plan -> !plan.tariff().limits().isEmpty(),
            SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    TRACKING(plan -> !plan.tariff().trackings().isEmpty(),
            SEQUENCES, INTERVALS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    BLOCKS(plan -> !plan.tariff().blocks().isEmpty(),
            SEQUENCES, INTERVALS, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    RECOVERY(plan -> !plan.assets(Asset.Recovery.class).isEmpty(),
            SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    RENEWABLES(plan -> !plan.assets(Asset.Renewable.class).isEmpty(),
            SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    BATTERIES(plan -> !plan.assets(Asset.Battery.class).isEmpty(),
            SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    COGENERATION(plan -> !plan.assets(Asset.Cogeneration.class).isEmpty(),
            SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    FAILED_ASSETS(plan -> plan.failures().stream().anyMatch(failure -> failure.equipment().kind() == Subject.Kind.ASSET), SEQUENCES, WINDOWS, BASELINES, CONFLICTS),
    UNCERTAINTY(plan -> plan.cases().size() > 1, SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    REQUIREMENTS_UNDER_UNCERTAINTY(plan -> plan.cases().size() > 1 && !plan.requirements().isEmpty(),
            WINDOWS, BASELINES, CONFLICTS),
    /** Goals or requirements that name any measure but the makespan, flow time and tardiness. */
    MEASURES_OF_RESOURCES((plan, wanted) -> !Measures.OF_JOBS.containsAll(named(plan, wanted)),
            SEQUENCES, PATHS, SLOTS, LOTS, WINDOWS, BASELINES, CONFLICTS),
    PEAK_MEASURE((plan, wanted) -> named(plan, wanted).contains(Measure.PEAK_POWER),
            SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    ELECTRICITY_BY_PERIOD(byPeriod(Feature::isOnElectricity),
            SEQUENCES, SLOTS, WINDOWS, BASELINES, CONFLICTS),
    /** Also fuel, set-up costs or changeover time. */
    OTHER_SUMS_BY_PERIOD(byPeriod((plan, excess) -> !isOnElectricity(plan, excess)
                    && Measures.BY_SLOT.containsAll(excess.factors().keySet())),
            SLOTS, WINDOWS, BASELINES, CONFLICTS),
    PEAK_LIMITS_BY_PERIOD(byPeriod((plan, excess) -> excess.factorOfOnly(Measure.PEAK_POWER) > 0),
            SEQUENCES, WINDOWS, BASELINES, CONFLICTS),
    OTHER_MEASURES_BY_PERIOD(byPeriod((plan, excess) -> excess.factorOfOnly(Measure.PEAK_POWER) <= 0
                    && !Measures.BY_SLOT.containsAll(excess.factors().keySet())),
            WINDOWS, BASELINES, CONFLICTS),
    /** Standing charges, and the least that ratchets bill. */
    FIXED_CHARGES(plan -> plan.tariff().fixedCharges() != 0,
            SEQUENCES, INTERVALS, PATHS, SLOTS, LOTS, WINDOWS, BASELINES, CONFLICTS),
    TIERED_CHARGES(plan -> plan.tariff().charges().stream().anyMatch(charge -> !charge.tiers().isEmpty()),
            SEQUENCES, INTERVALS, WINDOWS, BASELINES, CONFLICTS),
    CHARGES_ON_BLOCKS(plan -> !plan.tariff().charges().isEmpty() && !plan.tariff().blocks().isEmpty(),
            SEQUENCES, INTERVALS, WINDOWS, BASELINES, CONFLICTS),
    BLOCKS_SOLD_BACK(plan -> plan.tariff().blocks().stream().anyMatch(block -> block.resale() != null),
            SEQUENCES, INTERVALS, WINDOWS, BASELINES, CONFLICTS),
    DISCOUNTS(plan -> !plan.tariff().discounts().isEmpty(), SEQUENCES, INTERVALS, BASELINES, CONFLICTS),
    EXPORT_LIMITS(plan -> !plan.tariff().exportLimits().isEmpty(), SEQUENCES, WINDOWS, BASELINES, CONFLICTS),
    FUEL_PEAKS(plan -> plan.fuels().stream().anyMatch(fuel -> fuel.peaks() != null), BASELINES, CONFLICTS),
    GENERATORS_METERED_SEPARATELY(plan -> plan.assets(Asset.Cogeneration.class).stream().anyMatch(Asset.Cogeneration::meteredSeparately),
            SEQUENCES, WINDOWS, BASELINES, CONFLICTS),
    /** Generators that are closed at times, and batteries whose power varies. */
    VARYING_ASSETS(plan -> plan.assets().stream().anyMatch(asset -> asset instanceof Asset.Cogeneration unit && unit.closed() != null
            || asset instanceof Asset.Battery battery && battery.powerLimit() != null),
            SEQUENCES, WINDOWS, BASELINES, CONFLICTS),
    CLOSED_RECOVERY(plan -> plan.assets(Asset.Recovery.class).stream().anyMatch(each -> each.closed() != null),
            WINDOWS, BASELINES, CONFLICTS),
    CO_PRODUCTS(inMachine(machine -> machine.inputs().values().stream().flatMap(each -> each.values().stream()).anyMatch(share -> share < 0)),
            WINDOWS, BASELINES, CONFLICTS),
    SALES(inProduct(product -> product.sale() != null), WINDOWS, BASELINES, CONFLICTS),
    VARYING_STOCK_LIMITS(inProduct(product -> !product.bounds().isEmpty()), WINDOWS, BASELINES, CONFLICTS),
    VARYING_RATES(inMachine(machine -> machine.settings().anyMatch(setting -> setting.derating() != null)),
            WINDOWS, BASELINES, CONFLICTS),
    CURVED_POWER(inMachine(machine -> machine.settings().anyMatch(setting -> !setting.curve().isEmpty())),
            WINDOWS, BASELINES, CONFLICTS),
    RAMPS(inState(state -> state.ramp() != null), WINDOWS, BASELINES, CONFLICTS),
    SERVICE_INTERVALS(inState(state -> !state.services().isEmpty()), WINDOWS, BASELINES, CONFLICTS),
    GENERATING_STATES(Plan::hasGeneratingStates, WINDOWS, BASELINES, CONFLICTS),
    RESERVES(plan -> !plan.reserves().isEmpty(), SEQUENCES, BASELINES, CONFLICTS),
    CHOSEN_SIZES(plan -> !plan.sizes().isEmpty(), SEQUENCES, BASELINES, CONFLICTS),
    UNCERTAIN_MARKETS(Plan::hasUncertainMarket, SEQUENCES, INTERVALS, WINDOWS, BASELINES, CONFLICTS),
    /** Those of the fuels that machines burn. */
    UNCERTAIN_FUEL_COSTS(plan -> plan.fuels().stream().anyMatch(fuel -> fuel.price().isUncertain() || plan.tariff().carbonPrice().isUncertain()),
            INTERVALS, WINDOWS, BASELINES, CONFLICTS),
    ADAPTING_ASSETS(plan -> plan.assets().stream().anyMatch(Asset::adapts), SEQUENCES, BASELINES, CONFLICTS),
    RISK_MEASURES((plan, wanted) -> named(plan, wanted).stream().anyMatch(DerivedMeasure.Tail.class::isInstance),
            SEQUENCES, WINDOWS, BASELINES, CONFLICTS),
    /** What is bought or sold, a product's output, or any measure during a window. */
    MEASURES_OF_TRADE((plan, wanted) -> named(plan, wanted).stream().anyMatch(measure -> Measure.OF_TRADE.contains(measure)
            || measure instanceof DerivedMeasure && !(measure instanceof DerivedMeasure.Tail)),
            WINDOWS, BASELINES, CONFLICTS),
    REPLANNING(plan -> plan.anchor() != null,
            SEQUENCES, SLOTS, BASELINES, CONFLICTS),
    REPLANNING_DIVIDED_SLOTS(inMachine(Machine::divides).and(plan -> plan.anchor() != null),
            BASELINES, CONFLICTS);
    // spotless:on

    /** Counting down longer stays makes a network of states too large. */
    private static final int LONG_STAY = 24;

    private final BiPredicate<Plan, Set<Measure>> test;
    private final Set<FeatureConsumer> consumers;

    /** Apart, because an enum's constants come before its other static fields. */
    private static final class Measures {
        static final Set<Measure> OF_JOBS =
                Set.of(Measure.MAKESPAN, Measure.WEIGHTED_FLOW_TIME, Measure.WEIGHTED_TARDINESS);
        static final Set<Measure> OF_ELECTRICITY = Set.of(Measure.ENERGY, Measure.EMISSIONS, Measure.ENERGY_COST);
        static final Set<Measure> BY_SLOT = Set.of(
                Measure.ENERGY, Measure.EMISSIONS, Measure.ENERGY_COST, Measure.SETUP_COST, Measure.CHANGEOVER_TIME);
    }

    Feature(Predicate<Plan> test, FeatureConsumer... consumers) {
        this((plan, wanted) -> test.test(plan), consumers);
    }

    Feature(BiPredicate<Plan, Set<Measure>> test, FeatureConsumer... consumers) {
        this.test = test;
        this.consumers = Set.of(consumers);
    }

    public boolean isIn(Plan plan) {
        return test.test(plan, Set.of());
    }

    boolean isTakenBy(FeatureConsumer consumer) {
        return consumers.contains(consumer);
    }

    /** @param wanted the measures that the goals name */
    public static Set<Feature> usedBy(Plan plan, Set<Measure> wanted) {
        return Arrays.stream(values())
                .filter(feature -> feature.test.test(plan, wanted))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Feature.class)));
    }

    private static Predicate<Plan> inMachine(Predicate<Machine> test) {
        return plan -> plan.machines().stream().anyMatch(test);
    }

    private static Predicate<Plan> inState(Predicate<Machine.State> test) {
        return inMachine(machine -> machine.states().stream().anyMatch(test));
    }

    private static Predicate<Plan> inProduct(Predicate<Product> test) {
        return plan -> plan.products().stream().anyMatch(test);
    }

    private static Predicate<Plan> inOperation(Predicate<Job.Operation> test) {
        return plan ->
                plan.jobs().stream().anyMatch(job -> job.operations().stream().anyMatch(test));
    }

    private static Predicate<Plan> byPeriod(BiPredicate<Plan, MeasureSum> test) {
        return plan -> plan.requirements().stream()
                .anyMatch(each -> !each.periods().isEmpty() && test.test(plan, each.excess()));
    }

    private static Set<Measure> named(Plan plan, Set<Measure> wanted) {
        Set<Measure> named = new HashSet<>(wanted);
        plan.requirements()
                .forEach(requirement ->
                        named.addAll(requirement.excess().factors().keySet()));
        return named.stream().flatMap(Measure::withSources).collect(Collectors.toSet());
    }

    private static boolean isOnElectricity(Plan plan, MeasureSum excess) {
        return (plan.fuels().isEmpty() ? Measures.OF_ELECTRICITY : Set.of(Measure.ENERGY))
                .containsAll(excess.factors().keySet());
    }

    private static boolean hasNamedSetups(Plan plan) {
        Set<String> others = new HashSet<>();
        plan.machines().stream()
                .flatMap(machine -> Stream.ofNullable(machine.changeover()))
                .forEach(changeover -> others.addAll(changeover.otherSetups()));
        plan.products().forEach(product -> others.remove(product.name()));
        return !Set.of(Changeover.NOTHING, Changeover.UNFINISHED).containsAll(others);
    }

    private static boolean tracksStock(Plan plan) {
        Set<String> moved = plan.products().isEmpty() ? new HashSet<>() : plan.usedUp();
        moved.addAll(plan.byProducts());
        return plan.products().stream()
                .anyMatch(product -> product.storage().mattersInEverySlot()
                        || product.storage().closing() != 0
                        || product.offtake() != null
                        || moved.contains(product.name())
                        || product.demands().stream().anyMatch(demand -> demand.due() != plan.slots()));
    }

    private static boolean takesToolsInPlaces(Plan plan) {
        Map<String, Machine> roomy = plan.machines().stream()
                .filter(machine -> machine.places() > 1)
                .collect(Collectors.toMap(Machine::name, machine -> machine));
        Map<String, Product> products =
                plan.products().stream().collect(Collectors.toMap(Product::name, product -> product));
        return !roomy.isEmpty()
                && inOperation(operation -> operation.ways().stream().anyMatch(way -> {
                            Machine machine = roomy.get(way.machine());
                            Product product = products.get(operation.product());
                            return machine != null
                                    && product != null
                                    && (product.tools() != null
                                            || !product.needs().isEmpty() && machine.changeover() == null);
                        }))
                        .test(plan);
    }

    private static boolean hasStockRules(Plan plan) {
        Set<String> moved = new HashSet<>();
        if (!plan.products().isEmpty()) {
            plan.states().forEach(state -> moved.addAll(state.uses().keySet()));
            plan.ways()
                    .forEach(way -> way.uses()
                            .forEach(
                                    (material, rate) -> moved.addAll(rate.isConstant() ? Set.of() : Set.of(material))));
        }
        moved.addAll(plan.byProducts());
        return plan.products().stream()
                .anyMatch(product -> product.storage().mattersInEverySlot()
                        || product.storage().closing() != product.storage().floor()
                        || product.offtake() != null
                        || moved.contains(product.name()));
    }
}
