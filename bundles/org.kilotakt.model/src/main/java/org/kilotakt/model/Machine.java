package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A machine with its state graph.
 *
 * @param last the state that the last slot must have, if any
 * @param inputs for each product that needs any, how much of which others one unit of it uses up
 */
public record Machine(
        String name,
        List<State> states,
        Initial initial,
        @Nullable String last,
        @Nullable Changeover changeover,
        Map<String, Map<String, Double>> inputs,
        Location location)
        implements Serializable {
    public State state(String stateName) {
        return findState(stateName)
                .orElseThrow(() -> new IllegalArgumentException(name + " has no state " + stateName));
    }

    public Optional<State> findState(String stateName) {
        return states.stream().filter(state -> state.name().equals(stateName)).findFirst();
    }

    /** The names of the products that it can make. */
    public List<String> products() {
        return states.stream()
                .flatMap(state -> state.settings().stream())
                .map(Setting::product)
                .distinct()
                .toList();
    }

    public Map<String, Double> inputsOf(String product) {
        return inputs.getOrDefault(product, Map.of());
    }

    /** The state before the first slot, and for how many more slots the machine must and may stay in it. */
    public record Initial(
            String state, int leastSlots, @Nullable Integer mostSlots) implements Serializable {}

    /**
     * @param power what the state draws unless it produces
     * @param settings the ways to make products in this state
     * @param successors the other states that may follow
     */
    public record State(
            String name,
            Profile power,
            boolean produces,
            List<Setting> settings,
            Stay stay,
            Expense expense,
            List<String> successors,
            Location location)
            implements Serializable {}

    /**
     * How long a visit to a state lasts.
     *
     * @param mostSlots null where it may last any time
     */
    public record Stay(int leastSlots, @Nullable Integer mostSlots, boolean exact) implements Serializable {
        public static final Stay ANY = new Stay(1, null, false);
    }

    /** What a state needs besides power: money on each entry, money per hour, and people. */
    public record Expense(Profile perEntry, Profile perHour, int crew) implements Serializable {}

    /**
     * One product at one speed, or at any speed between two.
     *
     * @param slowest the same as {@code fastest} unless the speed is continuous; rate and power are linear in between
     */
    public record Setting(String product, Pace slowest, Pace fastest) implements Serializable {
        public boolean isContinuous() {
            return slowest.speed() != fastest.speed();
        }
    }

    /**
     * @param speed the share of the full rate
     * @param rate output per hour
     */
    public record Pace(double speed, double rate, Profile power) implements Serializable {}
}
