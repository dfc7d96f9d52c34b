package org.kilotakt.model;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the audit measures of a schedule. There is one instance of each constant, so they can be compared with {@code ==}.
 *
 * <p>It has no default methods: with those, its records would initialize it, and two threads could wait for each other.
 */
public sealed interface Measure extends Serializable
        permits Measure.TotalCost, Measure.Cost, Measure.Amount, DerivedMeasure {
    Measure TOTAL_COST = new TotalCost(0, "total_cost");
    Measure ENERGY_COST = new Cost(1, "energy_cost");
    Measure SETUP_COST = new Cost(2, "setup_cost");
    Measure HOLDING_COST = new Cost(3, "holding_cost");
    Measure BACKLOG_COST = new Cost(4, "backlog_cost");
    Measure LABOUR_COST = new Cost(5, "labour_cost");
    Measure EMISSIONS = new Amount(6, "emissions", Kind.MASS);
    Measure ENERGY = new Amount(7, "energy", Kind.ENERGY);
    Measure PEAK_POWER = new Amount(8, "peak_power", Kind.POWER);
    Measure DEMAND_DEVIATION = new Amount(9, "demand_deviation", Kind.OUTPUT);
    Measure CHANGEOVER_TIME = new Amount(10, "changeover_time", Kind.TIME);
    Measure MAKESPAN = new Amount(11, "makespan", Kind.TIME);
    Measure WEIGHTED_FLOW_TIME = new Amount(12, "weighted_flow_time", Kind.TIME);
    Measure WEIGHTED_TARDINESS = new Amount(13, "weighted_tardiness", Kind.TIME);
    /** The hours of an {@link Anchor}'s work that are no longer done where and when they were. Plans cannot name it. */
    Measure MOVED_WORK = new Amount(14, "moved_work", Kind.TIME);

    Measure DROPPED_COST = new Cost(15, "dropped_cost");
    Measure LATE_JOBS = new Amount(16, "late_jobs", Kind.COUNT);
    Measure MAX_LATENESS = new Amount(17, "max_lateness", Kind.TIME);
    Measure SIZE_COST = new Cost(18, "size_cost");
    Measure REVENUE = new Amount(19, "revenue", Kind.MONEY);
    /** Only the audit gives it. In a goal, its name stands for the difference. */
    Measure PROFIT = new Amount(20, "profit", Kind.MONEY);

    Measure BOUGHT = new Amount(21, "bought", Kind.ENERGY);
    Measure SOLD = new Amount(22, "sold", Kind.ENERGY);

    /** In the order of their indexes. */
    List<Measure> ALL = List.of(
            TOTAL_COST,
            ENERGY_COST,
            SETUP_COST,
            HOLDING_COST,
            BACKLOG_COST,
            LABOUR_COST,
            EMISSIONS,
            ENERGY,
            PEAK_POWER,
            DEMAND_DEVIATION,
            CHANGEOVER_TIME,
            MAKESPAN,
            WEIGHTED_FLOW_TIME,
            WEIGHTED_TARDINESS,
            MOVED_WORK,
            DROPPED_COST,
            LATE_JOBS,
            MAX_LATENESS,
            SIZE_COST,
            REVENUE,
            PROFIT,
            BOUGHT,
            SOLD);

    /** The searches do not follow these. */
    List<Measure> OF_TRADE = List.of(PROFIT, BOUGHT, SOLD);

    /** They are no sums over time, and methods compute them only if the plan names them. */
    List<Measure> OF_LATENESS = List.of(LATE_JOBS, MAX_LATENESS);

    List<Measure> COSTS = ALL.stream().filter(Measure::isPartOfTotalCost).toList();

    Comparator<Measure> ORDER = (Comparator<Measure> & Serializable)
            (one, other) -> one.index() < ALL.size() || one.index() != other.index()
                    ? one.index() - other.index()
                    : one.key().compareTo(other.key());

    enum Kind {
        MONEY,
        MASS,
        ENERGY,
        POWER,
        TIME,
        COUNT,
        OUTPUT
    }

    /** Its place in lists, and in the arrays of the searches. */
    int index();

    /** Its name in plans and result files. */
    String key();

    Kind kind();

    boolean isPartOfTotalCost();

    /** The measures that add up to this one: for the total cost all its parts, else itself. */
    List<Measure> parts();

    record TotalCost(int index, String key) implements Measure {
        @Override
        public Kind kind() {
            return Kind.MONEY;
        }

        @Override
        public boolean isPartOfTotalCost() {
            return false;
        }

        @Override
        public List<Measure> parts() {
            return COSTS;
        }

        private Object readResolve() {
            return ALL.get(index);
        }
    }

    /** Money that is paid. */
    record Cost(int index, String key) implements Measure {
        @Override
        public Kind kind() {
            return Kind.MONEY;
        }

        @Override
        public boolean isPartOfTotalCost() {
            return true;
        }

        @Override
        public List<Measure> parts() {
            return List.of(this);
        }

        private Object readResolve() {
            return ALL.get(index);
        }
    }

    /** Anything else, also money that is no cost. */
    record Amount(int index, String key, Kind kind) implements Measure {
        @Override
        public boolean isPartOfTotalCost() {
            return false;
        }

        @Override
        public List<Measure> parts() {
            return List.of(this);
        }

        private Object readResolve() {
            return ALL.get(index);
        }
    }

    /** An empty map that keeps measures in their order. */
    static <V extends @Nullable Object> Map<Measure, V> newMap() {
        return new TreeMap<>(ORDER);
    }

    /** A copy that can be changed, and keeps measures in their order. */
    static <V> Map<Measure, V> inOrder(Map<Measure, V> values) {
        Map<Measure, V> ordered = newMap();
        ordered.putAll(values);
        return ordered;
    }

    /** A set that can be changed, and keeps measures in their order. */
    static Set<Measure> setOf(Measure... measures) {
        Set<Measure> set = new TreeSet<>(ORDER);
        Collections.addAll(set, measures);
        return set;
    }

    static Optional<Measure> withKey(String key) {
        return ALL.stream().filter(measure -> measure.key().equals(key)).findFirst();
    }

    /** For the keys of a result file. Those of derived measures have several words. */
    static Optional<Measure> stored(String key) {
        return key.contains(" ") ? Optional.of(new DerivedMeasure.Stored(key)) : withKey(key);
    }

    /** The measure, and all that it is derived from. A total is not taken apart. */
    static Stream<Measure> withSources(Measure measure) {
        Stream<Measure> sources = measure instanceof DerivedMeasure derived
                ? derived.sources().stream()
                : measure == PROFIT ? Stream.of(REVENUE, TOTAL_COST) : Stream.empty();
        return Stream.concat(Stream.of(measure), sources.flatMap(Measure::withSources));
    }

    /** Whether the one rests on the other, as a part or as a source. */
    static boolean restsOn(Measure measure, Measure part) {
        return withSources(measure)
                .anyMatch(each -> each.equals(part) || each.parts().contains(part));
    }

    /** Those that a plan can name. */
    static Stream<Measure> inPlans() {
        return ALL.stream().filter(measure -> measure != MOVED_WORK);
    }

    static Optional<Measure> inPlans(String key) {
        return withKey(key).filter(measure -> measure != MOVED_WORK);
    }
}
