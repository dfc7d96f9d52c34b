package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Operations that run one after the other.
 *
 * @param release hours from the horizon's start, as the plan gives it; flow time counts from here
 * @param due likewise; tardiness counts from here
 * @param allowed the slots between release and deadline
 */
public record Job(
        String name,
        List<Operation> operations,
        double weight,
        double release,
        @Nullable Double due,
        Span allowed,
        Location location)
        implements Copyable<Job> {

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

    private static int leastSlotsOf(List<Operation> some) {
        return some.stream()
                .mapToInt(operation -> operation.leastWait()
                        + operation.ways().stream().mapToInt(Way::slots).min().orElse(0))
                .sum();
    }

    /**
     * @param ways exactly one of them is taken
     * @param leastWait slots between the last one of the operation before and its start, like {@code mostWait}
     */
    public record Operation(
            List<Way> ways,
            @Nullable Order order,
            int leastWait,
            @Nullable Integer mostWait,
            Location location) implements Copyable<Operation> {
        /** What the machine must be set up for. */
        public @Nullable String product() {
            return order == null ? null : order.product();
        }
    }

    /** Output that goes straight to the customer, and never into stock. */
    public record Order(String product, double amount) implements Serializable {}

    /**
     * One machine in one of its producing states.
     *
     * @param lastShare the part of its last slot that it takes
     * @param workable if it may pause: it runs in these slots, and in each of them until it is done
     * @param uses the products and fuels that it uses up per hour
     * @param needs how many of each resource it takes, beyond those of the state
     */
    public record Way(
            String machine,
            String state,
            int slots,
            Profile power,
            double lastShare,
            @Nullable Window workable,
            Map<String, Profile> uses,
            Map<String, Integer> needs)
            implements Serializable {
        /** The part of its last slot that is left when it ends. */
        public double spare() {
            return 1 - lastShare;
        }
    }
}
