package org.kilotakt.model;

import java.io.Serializable;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A machine with its state graph.
 *
 * @param last the state that the last slot must have, if any
 * @param inputs for each product that needs any, how much of which products and fuels one unit of it uses up; negative for a co-product
 * @param closures no two of them touch the same slot
 * @param places how many operations it can run at once
 * @param attended the slots in which an operation may start; null for all
 * @param loads whether the operations that it runs at once start and end together, and share its room
 */
public record Machine(
        String name,
        List<State> states,
        Initial initial,
        @Nullable String last,
        @Nullable Changeover changeover,
        Map<String, Map<String, Double>> inputs,
        List<Closure> closures,
        int places,
        Slots slots,
        @Nullable Window attended,
        boolean loads,
        Location location)
        implements Copyable<Machine> {
    /** Among what a state or its work uses, this key has the kW that it generates. No product can have the name. */
    public static final String GENERATED = " generated";

    /** How it may use a slot for its products. */
    public enum Slots {
        WHOLE,
        /** The last slot of a run may end early. */
        PARTIAL,
        /** For any products and changeovers, one after the other. */
        DIVIDED
    }

    public boolean mayStartIn(int slot) {
        return attended == null || attended.contains(slot);
    }

    /** Whether some of its set-ups must not follow each other. */
    public boolean hasForbiddenChangeovers() {
        if (changeover == null) {
            return false;
        }
        long count = setups().size();
        long targets = count - (changeover.otherSetups().contains(Changeover.UNFINISHED) ? 1 : 0);
        return changeover.pairs().size() < targets * (count - 1);
    }

    /** Where a failure leaves it: in the state without work that draws least, of those that may last. */
    public static Optional<State> failedState(List<State> states, String initial, @Nullable Changeover changeover) {
        return states.stream()
                .filter(state -> !state.produces()
                        && (changeover == null || !changeover.states().contains(state.name())))
                .min(Comparator.comparing((State state) -> state.stay().mostSlots() != null)
                        .thenComparingDouble(state -> state.power().max())
                        .thenComparing(state -> !state.name().equals(initial)));
    }

    /** These closures, with one more that takes their place in its slots. */
    public static List<Closure> overlaid(List<Closure> closures, Closure added) {
        return Joined.append(
                closures.stream()
                        .map(each -> new Closure(
                                each.state(),
                                Profile.from(
                                        each.share().slots(),
                                        slot -> added.share().at(slot) > 0
                                                ? 0
                                                : each.share().at(slot)),
                                each.location()))
                        .toList(),
                added);
    }

    /** Whether a changeover passes through the state. */
    public boolean changesOverIn(String state) {
        return changeover != null && changeover.states().contains(state);
    }

    public boolean divides() {
        return slots == Slots.DIVIDED;
    }

    public Machine withStates(UnaryOperator<State> change) {
        return with(Machine::states, states.stream().map(change).toList());
    }

    public State state(String stateName) {
        return findState(stateName)
                .orElseThrow(() -> new IllegalArgumentException(name + " has no state " + stateName));
    }

    public Optional<State> findState(String stateName) {
        for (State state : states) {
            if (state.name().equals(stateName)) {
                return Optional.of(state);
            }
        }
        return Optional.empty();
    }

    /** Whether any state may follow any other, at any time and at no cost. */
    public boolean movesFreely() {
        return (changeover == null || changeover.states().isEmpty())
                && initial.leastSlots() == 0
                && states.stream()
                        .allMatch(state -> state.successors().size() == states.size() - 1 && state.isFreeToEnter());
    }

    /** Whether it can pass any time after this state in its initial one, and then go on as it would have, all at no cost. */
    public boolean restsAfter(State state) {
        State rest = state(initial.state());
        int step = changeover == null ? -1 : changeover.states().indexOf(state.name());
        boolean resumes = !state.produces() || rest.successors().contains(state.name()) && state.isFreeToEnter();
        return !rest.produces()
                && rest.isFreeToEnter()
                && !rest.consumes()
                && rest.expense().crew() == 0
                && rest.needs().isEmpty()
                && !changesOverIn(rest.name())
                && (changeover == null
                        || step < 0
                        || step == changeover.states().size() - 1)
                && resumes
                && state.successors().contains(rest.name())
                && state.successors().stream()
                        .allMatch(next ->
                                next.equals(rest.name()) || rest.successors().contains(next));
    }

    /** Whether its work for stock, a stay or a changeover can end inside a slot. */
    public boolean endsEarly() {
        return slots != Slots.WHOLE
                || states.stream().anyMatch(state -> state.stay().filled() < 1)
                || settings().anyMatch(setting -> setting.filled() < 1)
                || changeover != null && PairTable.of(changeover.pairs()).hasShares();
    }

    /** The names of the products that it can make. */
    public List<String> products() {
        return settings().map(Setting::product).distinct().toList();
    }

    /** Those of all its states. */
    public Stream<Setting> settings() {
        return states.stream().flatMap(state -> state.settings().stream());
    }

    /** What it can be set up for. */
    public List<String> setups() {
        return changeover == null || changeover.otherSetups().isEmpty()
                ? products()
                : Joined.lists(products(), changeover.otherSetups());
    }

    /** The closure that holds it in a state in this slot. */
    public Optional<Closure> closureIn(int slot) {
        for (Closure closure : closures) {
            if (closure.share().at(slot) > 0) {
                return Optional.of(closure);
            }
        }
        return Optional.empty();
    }

    /** The part of a slot in which it is not closed. Only a machine that divides its slots can use less than all. */
    public double openShare(int slot) {
        return 1 - closureIn(slot).map(closure -> closure.share().at(slot)).orElse(0.0);
    }

    /** The part of each slot that is closed. */
    public Profile closedShare(int horizon) {
        return closures.stream().map(Closure::share).reduce(Profile.constant(horizon, 0), Profile::plus);
    }

    public Map<String, Double> inputsOf(String product) {
        return inputs.getOrDefault(product, Map.of());
    }

    /** @param share how much of each slot is closed */
    public record Closure(String state, Profile share, Location location) implements Serializable {}

    /** A state is entered at most so often in each period. */
    public record Quota(int most, List<Span> periods, Location location) implements Serializable {}

    /**
     * The state before the first slot, and for how many more slots the machine must and may stay in it.
     *
     * @param speed what a ramp starts from; null for any
     */
    public record Initial(
            String state,
            int leastSlots,
            @Nullable Integer mostSlots,
            @Nullable Double speed) implements Copyable<Initial> {
        public Initial(String state, int leastSlots, @Nullable Integer mostSlots) {
            this(state, leastSlots, mostSlots, null);
        }
    }

    /**
     * @param power what the state draws unless it produces; with several places, also while it runs operations
     * @param uses likewise, the products and fuels that it uses up per hour
     * @param needs how many of each resource it takes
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
            Map<String, Profile> uses,
            Map<String, Double> needs,
            List<Quota> quotas,
            @Nullable Ramp ramp,
            List<Service> services,
            Location location)
            implements Copyable<State> {
        /** One that only draws this power, and that nothing follows. */
        public static State drawing(String name, Profile power, Location location) {
            Profile none = Profile.constant(power.slots(), 0);
            return new State(
                    name,
                    power,
                    false,
                    List.of(),
                    Stay.ANY,
                    new Expense(none, none, 0),
                    List.of(),
                    Map.of(),
                    Map.of(),
                    List.of(),
                    null,
                    List.of(),
                    location);
        }

        /** The least or the greatest that it takes from the site while it makes a product evenly. */
        public double extremeNetPower(String product, int slot, boolean greatest) {
            DoubleSummaryStatistics range = settings.stream()
                    .filter(each -> each.product().equals(product))
                    .flatMap(each -> Stream.of(each.slowest(), each.fastest()))
                    .mapToDouble(pace -> pace.netPower(slot))
                    .summaryStatistics();
            return greatest ? range.getMax() : range.getMin();
        }

        /** Whether time in it takes power or materials, or costs money. */
        public boolean consumes() {
            return power.max() > 0 || !uses.isEmpty() || expense.perHour().max() > 0;
        }

        boolean isFreeToEnter() {
            return stay.equals(Stay.ANY)
                    && quotas.isEmpty()
                    && services.isEmpty()
                    && expense.perEntry().max() == 0;
        }
    }

    /**
     * How long a visit to a state lasts.
     *
     * @param mostSlots null where it may last any time
     * @param filled the part of its slots that an exact stay takes; what the state draws and costs per hour is multiplied by it
     */
    public record Stay(int leastSlots, @Nullable Integer mostSlots, boolean exact, double filled)
            implements Serializable {
        public static final Stay ANY = new Stay(1, null, false, 1);
    }

    /** What a state needs besides power: money on each entry, money per hour, and people. */
    public record Expense(Profile perEntry, Profile perHour, int crew) implements Serializable {}

    /**
     * One product at one speed, or at any speed between two.
     *
     * @param slowest the same as {@code fastest} unless the speed is continuous; the rate is linear in between
     * @param batchSlots how long a batch takes, which takes its inputs at its start and gives its output at its end; 0
     *     where output flows evenly
     * @param filled the part of their slots that a batch or an exact stay takes; the paces are multiplied by it
     * @param curve the power at the points of a {@link SpeedCurve}; none where it is linear
     * @param derating the share of the paces' rates that each slot has, where the rate varies over time
     */
    public record Setting(
            String product,
            Pace slowest,
            Pace fastest,
            int batchSlots,
            double filled,
            List<Profile> curve,
            @Nullable Profile derating)
            implements Copyable<Setting> {
        public Setting(String product, Pace slowest, Pace fastest, int batchSlots, double filled) {
            this(product, slowest, fastest, batchSlots, filled, List.of(), null);
        }

        public double shareOfRate(int slot) {
            return derating == null ? 1 : derating.at(slot);
        }

        /** Whether the speed could be changed at any moment of a slot. */
        public boolean fillsSlots() {
            return batchSlots == 0 && filled == 1;
        }

        public boolean isContinuous() {
            return slowest.speed() != fastest.speed();
        }
    }

    /**
     * @param speed the share of the full rate
     * @param rate output per hour
     * @param uses the products and fuels that it uses up per hour, beyond the product's inputs
     */
    public record Pace(double speed, double rate, Profile power, Map<String, Profile> uses) implements Copyable<Pace> {
        /** Less what it generates. */
        public double netPower(int slot) {
            Profile generated = uses.get(GENERATED);
            return power.at(slot) - (generated == null ? 0 : generated.at(slot));
        }
    }
}
