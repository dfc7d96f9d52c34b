package org.kilotakt.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Activity;

/**
 * Operations that run one after the other.
 *
 * @param done how many more have ended before the horizon; they only count in the numbers of the others
 * @param release hours from the horizon's start, as the plan gives it; flow time counts from here
 * @param due likewise; tardiness counts from here
 * @param allowed the slots between release and deadline
 * @param dropCost the price of leaving it out; null if it is left out only with a job that it follows
 */
public record Job(
        String name,
        List<Operation> operations,
        int done,
        double weight,
        double release,
        @Nullable Double due,
        Span allowed,
        @Nullable Double dropCost,
        Location location)
        implements Copyable<Job> {
    /** A job that ends no more than so many hours after it is due is not late. It only forgives rounding errors. */
    public static final double IN_TIME = 1e-6;

    /** The slots that an operation must lie in, given the least time of those before and after it. */
    public Span room(int index) {
        return new Span(
                allowed.from()
                        + leastSlotsOf(operations.subList(0, index))
                        + operations.get(index).leastWait(),
                allowed.to() - leastSlotsOf(operations.subList(index + 1, operations.size())));
    }

    /** From its start to its end, on the fastest machines. */
    public int leastSlots() {
        return leastSlotsOf(operations);
    }

    /** How a schedule names the operation at this place in the list. */
    public Activity.Task task(int index) {
        return new Activity.Task(name, done + index + 1, operations.get(index).product());
    }

    /** By its number in a schedule. */
    public Optional<Operation> operation(int number) {
        return number > done && number <= done + operations.size()
                ? Optional.of(operations.get(number - done - 1))
                : Optional.empty();
    }

    public Job withOperation(int index, UnaryOperator<Operation> change) {
        List<Operation> changed = new ArrayList<>(operations);
        changed.set(index, change.apply(operations.get(index)));
        return with(Job::operations, List.copyOf(changed));
    }

    private static int leastSlotsOf(List<Operation> some) {
        return some.stream()
                .mapToInt(operation -> operation.leastWait()
                        + operation.ways().stream().mapToInt(Way::slots).min().orElse(0))
                .sum();
    }

    /**
     * @param ways exactly one of them is taken
     * @param leastWait slots between the last one of the operation before and its start, like {@code mostWait}
     * @param setup the named set-up that its machine must have
     * @param finishes what is made once it ends, if it is the last of a product's routing
     * @param follows the operations of other jobs that come before it
     */
    public record Operation(
            List<Way> ways,
            @Nullable Order order,
            int leastWait,
            @Nullable Integer mostWait,
            @Nullable String setup,
            @Nullable Order finishes,
            List<Precedence> follows,
            @Nullable Pin pin,
            Location location)
            implements Copyable<Operation> {
        /** One that is tied to no other. */
        public static Operation of(List<Way> ways, @Nullable Order order, Location location) {
            return new Operation(ways, order, 0, null, null, null, List.of(), null, location);
        }

        /** The product or named set-up that the machine must be set up for. */
        public @Nullable String product() {
            return order == null ? setup : order.product();
        }

        /** What is made once it ends. */
        public @Nullable Order output() {
            return order == null ? finishes : order;
        }

        /** The one at this speed, or else the fastest. */
        public @Nullable Way way(String machine, String state, double speed) {
            Way found = null;
            for (Way way : ways) {
                Double own = way.speed();
                if (way.machine().equals(machine)
                        && way.state().equals(state)
                        && (own == null ? found == null : Tolerance.same(own, speed))) {
                    found = way;
                }
            }
            return found;
        }

        public boolean mayRunOn(String machine) {
            return pin == null || pin.machine() == null || pin.machine().equals(machine);
        }

        public boolean isUnderWay() {
            return pin != null && pin.isUnderWay();
        }
    }

    /**
     * Where or when an operation must start. With neither, it stays where an earlier schedule has it.
     *
     * @param isUnderWay whether it has begun before the horizon, so that its way is only the rest
     */
    public record Pin(@Nullable String machine, @Nullable Span starts, boolean isUnderWay, Location location)
            implements Copyable<Pin> {}

    /**
     * An operation of another job that must end before one starts. If that job is left out, so is this.
     *
     * @param operation its number in that job
     * @param leastWait slots between the two, like {@code mostWait}
     * @param campaign if both are part of one, they take the same machine, with no other work between
     */
    public record Precedence(
            String job,
            int operation,
            int leastWait,
            @Nullable Integer mostWait,
            @Nullable String campaign,
            Location location)
            implements Copyable<Precedence> {}

    /** @param intoStock otherwise it goes straight to the customer */
    public record Order(String product, double amount, boolean intoStock) implements Serializable {}

    /** For so many slots of work, an operation draws this power. */
    public record Phase(int slots, Profile power) implements Serializable {}

    /**
     * One machine in one of its producing states.
     *
     * @param power after its phases
     * @param lastShare the part of its last slot that it takes
     * @param workable if it may pause: it runs in these slots, and in each of them until it is done
     * @param uses the products and fuels that it uses up per hour
     * @param needs how many of each resource it takes, beyond those of the state
     * @param speed null for the state's fastest
     * @param phases they follow each other from its start on, and end before its last slot
     * @param size the share of the machine's load that it takes
     */
    public record Way(
            String machine,
            String state,
            int slots,
            Profile power,
            double lastShare,
            @Nullable Window workable,
            Map<String, Profile> uses,
            Map<String, Double> needs,
            @Nullable Double speed,
            List<Phase> phases,
            double size)
            implements Copyable<Way> {
        /** The part of its last slot that is left when it ends. */
        public double spare() {
            return 1 - lastShare;
        }

        /** In slots, without pauses. */
        public double length() {
            return slots - spare();
        }

        /** What it draws after so many slots of work. */
        public Profile powerAfter(int worked) {
            int end = 0;
            for (Phase phase : phases) {
                end += phase.slots();
                if (worked < end) {
                    return phase.power();
                }
            }
            return power;
        }

        /** Only its end, which takes so many slots. */
        public Way rest(double length) {
            int left = (int) Math.max(1, Math.ceil(length - 1e-9));
            List<Phase> ahead = new ArrayList<>();
            int end = Math.min(0, left - slots);
            for (Phase phase : phases) {
                end += phase.slots();
                if (end > 0) {
                    ahead.add(new Phase(Math.min(end, phase.slots()), phase.power()));
                }
            }
            return with(Way::slots, left)
                    .with(Way::lastShare, Numbers.asWritten(Math.min(1, length - (left - 1))))
                    .with(Way::phases, List.copyOf(ahead));
        }
    }
}
