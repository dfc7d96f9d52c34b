package org.kilotakt.model;

import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A form in which methods hold a plan: the features that it takes, how large it gets, and how large it may be. */
public enum Encoding {
    /** The order of the operations on each machine, with their starts. Its size is the number of their ways. */
    SEQUENCES(Feature.JOBS, FeatureConsumer.SEQUENCES, plan -> waysOf(plan.jobs().stream()), 5_000_000),

    /** An interval for each way of an operation, where nothing depends on the time of day. */
    INTERVALS(Feature.JOBS, FeatureConsumer.INTERVALS, plan -> waysOf(plan.jobs().stream()), 100_000),

    /** A network through slots and states for each kind of machine, where machines share only the work. */
    PATHS(
            Feature.MACHINES,
            FeatureConsumer.PATHS,
            plan -> plan.alikeJobs().size() + plan.products().size() > Encoding.MOST_KINDS
                    ? Double.POSITIVE_INFINITY
                    : modesOf(plan) + startsOf(plan),
            Encoding.MOST_CHOICES),

    /** What each machine and asset does in each slot, as a schedule that is changed in place. */
    SLOTS(Feature.MACHINES, FeatureConsumer.SLOTS, Encoding::modesOf, Encoding.MOST_CHOICES),

    /** The order of one machine's lots. Its size is that of its relaxation, which has a node for each slot and lot. */
    LOTS(
            Feature.CHANGEOVERS,
            FeatureConsumer.LOTS,
            plan -> plan.slots() * (double) plan.slots(),
            Encoding.MOST_CHOICES),
    /** A mathematical program with a variable for each choice in each slot. It is the definition of every feature. */
    TIMETABLE(null, null, plan -> modesOf(plan) + startsOf(plan), Encoding.MOST_CHOICES);

    private static final int MOST_CHOICES = 10_000_000;
    /** Of jobs and products, each of which has a row that ties the paths together. */
    private static final int MOST_KINDS = 100;

    private final @Nullable Feature needed;
    private final @Nullable FeatureConsumer consumer;
    private final ToDoubleFunction<Plan> size;
    private final double largest;

    Encoding(
            @Nullable Feature needed, @Nullable FeatureConsumer consumer, ToDoubleFunction<Plan> size, double largest) {
        this.needed = needed;
        this.consumer = consumer;
        this.size = size;
        this.largest = largest;
    }

    public boolean takes(Set<Feature> features) {
        return (needed == null || features.contains(needed))
                && (consumer == null || consumer.firstRefused(features).isEmpty());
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
        double machines =
                plan.states().mapToInt(state -> 1 + state.settings().size()).sum();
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
