package org.kilotakt.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a machine gets from one product to another.
 *
 * @param states a changeover that is not direct passes through these, in this order
 * @param opening the set-up before the first slot; null leaves it to the solver
 * @param pairs one for each two different set-ups of the machine, unless the second must never follow the first
 * @param otherSetups those for which it has no setting: products that are made only to order, named set-ups, {@link #NOTHING}
 *     and {@link #UNFINISHED}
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

    /** The set-up of a machine whose changeover a failure has cut short. No pair leads to it. */
    public static final String UNFINISHED = "(unfinished)";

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
            return length() * timeline.slotHours();
        }

        /** The same in slots. */
        public double length() {
            return slots == null ? 0 : slots * energyShare;
        }
    }

    public Optional<Pair> pair(String from, String to) {
        return Optional.ofNullable(PairTable.of(pairs).find(from, to));
    }

    /** Whether the pair of products, and not the state itself, says how long this state lasts. */
    public boolean times(String state) {
        return states.indexOf(state) == 0 && PairTable.of(pairs).hasTimes();
    }

    /** Whether one that is cut short keeps the time that was spent on it. A tool may go elsewhere meanwhile, and states keep their order. */
    public boolean resumes() {
        return states.size() == 1 && times(states.get(0)) && !otherSetups.contains(NOTHING);
    }

    /**
     * For a machine that opens with the rest of a changeover, which is paid for. Any other set-up takes that rest too.
     *
     * @param slotsLeft of its first state; it does not count where the state's own duration holds
     */
    public Changeover unfinished(String target, double slotsLeft) {
        List<Pair> all = new ArrayList<>(pairs);
        all.removeIf(pair -> pair.from().equals(UNFINISHED));
        all.add(afterRest(slotsLeft, new Pair(target, target, 0, 1, 0)));
        pairs.stream().filter(pair -> pair.from().equals(target)).forEach(pair -> all.add(afterRest(slotsLeft, pair)));
        return new Changeover(
                states,
                atShiftStart,
                UNFINISHED,
                all,
                otherSetups.contains(UNFINISHED) ? otherSetups : Joined.append(otherSetups, UNFINISHED),
                location);
    }

    private Pair afterRest(double slotsLeft, Pair next) {
        if (!times(states.get(0))) {
            return new Pair(UNFINISHED, next.to(), null, 1, next.cost());
        }
        double length = Numbers.asWritten(slotsLeft + next.length());
        int slots = (int) Math.ceil(length);
        return new Pair(UNFINISHED, next.to(), slots, length / slots, next.cost());
    }
}
