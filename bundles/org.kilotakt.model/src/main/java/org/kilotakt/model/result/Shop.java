package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Job;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;

/**
 * What a viewer needs of a plan's jobs.
 *
 * @param groups the names of each group's machines
 */
public record Shop(List<Order> orders, Map<String, List<String>> groups) implements Serializable {
    /**
     * @param article like {@code quantity} null for a job that makes nothing
     * @param release in hours from the horizon's start, like {@code due}
     * @param parts the jobs that it comes after
     */
    public record Order(
            String name,
            @Nullable String article,
            @Nullable Double quantity,
            String unit,
            double release,
            @Nullable Double due,
            List<String> parts)
            implements Serializable {}

    /** Null for a plan without jobs. */
    static @Nullable Shop of(Plan plan) {
        Map<String, String> units = plan.products().stream().collect(Collectors.toMap(Product::name, Product::unit));
        return plan.jobs().isEmpty()
                ? null
                : new Shop(
                        plan.jobs().stream().map(job -> order(job, units)).toList(),
                        plan.places().groups());
    }

    private static Order order(Job job, Map<String, String> units) {
        Job.Order made = job.operations().stream()
                .map(Job.Operation::output)
                .filter(Objects::nonNull)
                .reduce((earlier, later) -> later)
                .orElse(null);
        return new Order(
                job.name(),
                made == null ? null : made.product(),
                made == null ? null : made.amount(),
                made == null ? "" : units.getOrDefault(made.product(), ""),
                job.release(),
                job.due(),
                job.operations().stream()
                        .flatMap(operation -> operation.follows().stream())
                        .filter(rule -> rule.campaign() == null)
                        .map(Job.Precedence::job)
                        .distinct()
                        .toList());
    }

    /** By their names. */
    public static Map<String, Order> ordersOf(Backdrop backdrop) {
        Map<String, Order> named = new HashMap<>();
        Optional.ofNullable(backdrop.shop())
                .ifPresent(shop -> shop.orders().forEach(order -> named.put(order.name(), order)));
        return named;
    }
}
