package org.kilotakt.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What the audit measures of a schedule. */
public enum Measure {
    TOTAL_COST(Kind.MONEY),
    ENERGY_COST(Kind.MONEY),
    SETUP_COST(Kind.MONEY),
    HOLDING_COST(Kind.MONEY),
    BACKLOG_COST(Kind.MONEY),
    LABOUR_COST(Kind.MONEY),
    EMISSIONS(Kind.MASS),
    ENERGY(Kind.ENERGY),
    PEAK_POWER(Kind.POWER),
    DEMAND_DEVIATION(Kind.OUTPUT),
    CHANGEOVER_TIME(Kind.TIME),
    MAKESPAN(Kind.TIME),
    WEIGHTED_FLOW_TIME(Kind.TIME),
    WEIGHTED_TARDINESS(Kind.TIME),
    /** The hours of an {@link Anchor}'s work that are no longer done where and when they were. Plans cannot name it. */
    MOVED_WORK(Kind.TIME);

    public enum Kind {
        MONEY,
        MASS,
        ENERGY,
        POWER,
        TIME,
        OUTPUT
    }

    private static final List<Measure> COSTS = Arrays.stream(values())
            .filter(measure -> measure.kind == Kind.MONEY && measure != TOTAL_COST)
            .toList();

    private final Kind kind;

    Measure(Kind kind) {
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    /** The measures that add up to this one: for the total cost all other costs, else itself. */
    public List<Measure> parts() {
        return this == TOTAL_COST ? COSTS : List.of(this);
    }

    /** Its name in plans and result files. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Measure> withKey(String key) {
        return Arrays.stream(values())
                .filter(measure -> measure.key().equals(key))
                .findFirst();
    }

    /** Those that a plan can name. */
    public static Stream<Measure> inPlans() {
        return Arrays.stream(values()).filter(measure -> measure != MOVED_WORK);
    }

    public static Optional<Measure> inPlans(String key) {
        return withKey(key).filter(measure -> measure != MOVED_WORK);
    }
}
