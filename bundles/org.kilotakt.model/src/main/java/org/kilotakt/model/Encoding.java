package org.kilotakt.model;

import static org.kilotakt.model.Feature.BATCHES;
import static org.kilotakt.model.Feature.BATTERIES;
import static org.kilotakt.model.Feature.BLOCKS;
import static org.kilotakt.model.Feature.CHANGEOVERS;
import static org.kilotakt.model.Feature.CLOSURES;
import static org.kilotakt.model.Feature.COGENERATION;
import static org.kilotakt.model.Feature.CONTINUOUS_SPEEDS;
import static org.kilotakt.model.Feature.CREWS;
import static org.kilotakt.model.Feature.DIVIDED_SLOTS;
import static org.kilotakt.model.Feature.EARLY_ENDS;
import static org.kilotakt.model.Feature.ELECTRICITY_BY_PERIOD;
import static org.kilotakt.model.Feature.FINAL_STATES;
import static org.kilotakt.model.Feature.FUELS;
import static org.kilotakt.model.Feature.JOBS;
import static org.kilotakt.model.Feature.LONG_STAYS;
import static org.kilotakt.model.Feature.MACHINES;
import static org.kilotakt.model.Feature.MAKESPAN_INSIDE_SLOT;
import static org.kilotakt.model.Feature.MEASURES_OF_RESOURCES;
import static org.kilotakt.model.Feature.ORDERS;
import static org.kilotakt.model.Feature.OTHER_SUMS_BY_PERIOD;
import static org.kilotakt.model.Feature.OUTPUT_FOR_STOCK;
import static org.kilotakt.model.Feature.PAID_WAITS;
import static org.kilotakt.model.Feature.PARTIAL_SLOTS;
import static org.kilotakt.model.Feature.PAUSES;
import static org.kilotakt.model.Feature.PEAK_LIMITS_BY_PERIOD;
import static org.kilotakt.model.Feature.PEAK_MEASURE;
import static org.kilotakt.model.Feature.PEAK_PRICES;
import static org.kilotakt.model.Feature.PLACES;
import static org.kilotakt.model.Feature.POWER_LIMITS;
import static org.kilotakt.model.Feature.PRODUCTS;
import static org.kilotakt.model.Feature.QUOTAS;
import static org.kilotakt.model.Feature.RECOVERY;
import static org.kilotakt.model.Feature.RENEWABLES;
import static org.kilotakt.model.Feature.REPLANNING;
import static org.kilotakt.model.Feature.RESOURCES;
import static org.kilotakt.model.Feature.ROUTINGS;
import static org.kilotakt.model.Feature.STATE_RULES;
import static org.kilotakt.model.Feature.STOCKS;
import static org.kilotakt.model.Feature.TARGETS;
import static org.kilotakt.model.Feature.TOOLS;
import static org.kilotakt.model.Feature.TOOLS_IN_PLACES;
import static org.kilotakt.model.Feature.TRACKING;
import static org.kilotakt.model.Feature.UNCERTAINTY;
import static org.kilotakt.model.Feature.UNSTAFFED_HOURS;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A form in which methods hold a plan: the features that it takes, how large it gets, and how large it may be. */
public enum Encoding {
    /** The order of the operations on each machine, with their starts. Its size is the number of their ways. */
    SEQUENCES(
            JOBS,
            EnumSet.of(
                    MACHINES,
                    STATE_RULES,
                    LONG_STAYS,
                    FINAL_STATES,
                    QUOTAS,
                    CLOSURES,
                    PLACES,
                    PARTIAL_SLOTS,
                    EARLY_ENDS,
                    MAKESPAN_INSIDE_SLOT,
                    PAID_WAITS,
                    CHANGEOVERS,
                    CREWS,
                    UNSTAFFED_HOURS,
                    RESOURCES,
                    TOOLS,
                    PRODUCTS,
                    JOBS,
                    ROUTINGS,
                    ORDERS,
                    PAUSES,
                    FUELS,
                    PEAK_PRICES,
                    POWER_LIMITS,
                    TRACKING,
                    BLOCKS,
                    RECOVERY,
                    RENEWABLES,
                    BATTERIES,
                    COGENERATION,
                    UNCERTAINTY,
                    MEASURES_OF_RESOURCES,
                    PEAK_MEASURE,
                    ELECTRICITY_BY_PERIOD,
                    PEAK_LIMITS_BY_PERIOD,
                    REPLANNING),
            plan -> waysOf(plan.jobs().stream()),
            5_000_000),

    /** An interval for each way of an operation, where nothing depends on the time of day. */
    INTERVALS(
            JOBS,
            EnumSet.of(
                    MACHINES,
                    PARTIAL_SLOTS,
                    EARLY_ENDS,
                    MAKESPAN_INSIDE_SLOT,
                    PAID_WAITS,
                    CHANGEOVERS,
                    CREWS,
                    JOBS,
                    ROUTINGS,
                    PAUSES,
                    FUELS,
                    PEAK_PRICES,
                    TRACKING,
                    BLOCKS),
            plan -> waysOf(plan.jobs().stream()),
            100_000),

    /** A network through slots and states for each kind of machine, where machines share only the work. */
    PATHS(
            MACHINES,
            EnumSet.of(
                    MACHINES,
                    STATE_RULES,
                    FINAL_STATES,
                    CLOSURES,
                    EARLY_ENDS,
                    UNSTAFFED_HOURS,
                    PRODUCTS,
                    OUTPUT_FOR_STOCK,
                    JOBS,
                    MEASURES_OF_RESOURCES),
            plan -> plan.alikeJobs().size() + plan.products().size() > Encoding.MOST_KINDS
                    ? Double.POSITIVE_INFINITY
                    : modesOf(plan) + startsOf(plan),
            Encoding.MOST_CHOICES),

    /** What each machine and asset does in each slot, as a schedule that is changed in place. */
    SLOTS(
            MACHINES,
            EnumSet.of(
                    MACHINES,
                    STATE_RULES,
                    LONG_STAYS,
                    FINAL_STATES,
                    QUOTAS,
                    CLOSURES,
                    PLACES,
                    PARTIAL_SLOTS,
                    EARLY_ENDS,
                    MAKESPAN_INSIDE_SLOT,
                    PAID_WAITS,
                    DIVIDED_SLOTS,
                    CHANGEOVERS,
                    CREWS,
                    UNSTAFFED_HOURS,
                    RESOURCES,
                    TOOLS,
                    TOOLS_IN_PLACES,
                    PRODUCTS,
                    OUTPUT_FOR_STOCK,
                    STOCKS,
                    TARGETS,
                    BATCHES,
                    CONTINUOUS_SPEEDS,
                    JOBS,
                    ROUTINGS,
                    ORDERS,
                    PAUSES,
                    FUELS,
                    PEAK_PRICES,
                    POWER_LIMITS,
                    TRACKING,
                    BLOCKS,
                    RECOVERY,
                    RENEWABLES,
                    BATTERIES,
                    COGENERATION,
                    UNCERTAINTY,
                    MEASURES_OF_RESOURCES,
                    PEAK_MEASURE,
                    ELECTRICITY_BY_PERIOD,
                    OTHER_SUMS_BY_PERIOD,
                    REPLANNING),
            Encoding::modesOf,
            Encoding.MOST_CHOICES),

    /** A mathematical program with a variable for each choice in each slot. It is the definition of every feature. */
    TIMETABLE(null, EnumSet.allOf(Feature.class), plan -> modesOf(plan) + startsOf(plan), Encoding.MOST_CHOICES);

    private static final int MOST_CHOICES = 10_000_000;
    /** Of jobs and products, each of which has a row that ties the paths together. */
    private static final int MOST_KINDS = 100;

    private final @Nullable Feature needed;
    private final Set<Feature> taken;
    private final ToDoubleFunction<Plan> size;
    private final double largest;

    Encoding(@Nullable Feature needed, Set<Feature> taken, ToDoubleFunction<Plan> size, double largest) {
        this.needed = needed;
        this.taken = taken;
        this.size = size;
        this.largest = largest;
    }

    public boolean takes(Set<Feature> features) {
        return (needed == null || features.contains(needed)) && taken.containsAll(features);
    }

    public double sizeOf(Plan plan) {
        return size.applyAsDouble(plan);
    }

    public boolean holds(Plan plan, Set<Feature> features) {
        return takes(features) && sizeOf(plan) <= largest;
    }

    /** Why the timetable does not hold the plan. */
    public static String excessOf(Plan plan) {
        return "the plan has " + (long) TIMETABLE.sizeOf(plan) + " choices in its " + plan.slots()
                + " slots, and at most " + MOST_CHOICES + " can be solved for";
    }

    private static double waysOf(Stream<Job> jobs) {
        return jobs.flatMap(job -> job.operations().stream())
                .mapToInt(operation -> operation.ways().size())
                .sum();
    }

    /** In each slot: the machines' states and speeds, and the assets in each case. */
    private static double modesOf(Plan plan) {
        double machines = plan.machines().stream()
                .flatMap(machine -> machine.states().stream())
                .mapToInt(state -> 1 + state.settings().size())
                .sum();
        return plan.slots()
                * (machines + plan.cases().size() * (1.0 + plan.assets().size()));
    }

    /** Once for jobs that differ only in name. */
    public static double startsOf(Plan plan) {
        return plan.alikeJobs().stream()
                .map(alike -> alike.get(0))
                .mapToDouble(job -> job.allowed().length() * waysOf(Stream.of(job)))
                .sum();
    }
}
