package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a machine gets from one product to another.
 *
 * @param states a changeover that is not direct passes through these, in this order
 * @param opening the set-up before the first slot; null leaves it to the solver
 * @param pairs one for each two different set-ups of the machine, unless the second must never follow the first
 * @param otherSetups those for which it has no setting: products that are made only to order, named set-ups, and {@link #NOTHING}
 */
public record Changeover(
        List<String> states,
        boolean atShiftStart,
        @Nullable String opening,
        List<Pair> pairs,
        List<String> otherSetups,
        Location location)
        implements Copyable<Changeover> {
    /** The set-up of a machine that holds no resource. */
    public static final String NOTHING = "(nothing)";

    public Changeover {
        pairs = PairTable.of(pairs);
    }

    /**
     * @param slots how long the first state lasts; 0 for a direct switch, and null where the state's own duration holds
     * @param energyShare what the first state's time, power and cost by the hour are multiplied by, where it ends inside a slot
     */
    public record Pair(String from, String to, @Nullable Integer slots, double energyShare, double cost)
            implements Serializable {
        public boolean isDirect() {
            return slots != null && slots == 0;
        }

        /** Before rounding, on a machine without states. */
        public double hours(Timeline timeline) {
            return slots == null ? 0 : slots * energyShare * timeline.slotHours();
        }
    }

    public Optional<Pair> pair(String from, String to) {
        return Optional.ofNullable(PairTable.of(pairs).find(from, to));
    }

    /** Whether the pair of products, and not the state itself, says how long this state lasts. */
    public boolean times(String state) {
        return states.indexOf(state) == 0 && PairTable.of(pairs).hasTimes();
    }
}
