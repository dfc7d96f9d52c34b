package org.kilotakt.solver;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Revision;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.local.DraftSchedule;

/**
 * How machines would make the final products if all that they use up were at hand. The local search finds that
 * at once, whereas with stocks between the machines it may find nothing, and a relaxation says little about the order of products.
 */
final class FinalProducts {
    private static final Duration ENOUGH = Duration.ofMillis(250);
    private static final Duration MOST = Duration.ofSeconds(3);
    private static final double PLENTY = 1e12;

    private final Set<String> supplies;
    private final Set<String> demanded;
    private final Plan supplied;

    FinalProducts(Plan plan) {
        supplies = plan.usedUp();
        demanded = plan.products().stream()
                .filter(product -> !product.demands().isEmpty())
                .map(Product::name)
                .collect(Collectors.toSet());
        Revision revision = new Revision(plan.with(Plan::requirements, List.of()));
        revision.products()
                .replaceAll(product -> supplies.contains(product.name())
                        ? product.with(Product::storage, new Product.Storage(PLENTY, 0, null, 0, null, 0, 0, null, 0))
                                .with(Product::demands, List.of())
                                .with(Product::receipts, List.of())
                                .with(Product::bounds, List.of())
                        : product);
        supplied = revision.plan();
    }

    boolean isFinal(Machine machine) {
        return !Collections.disjoint(machine.products(), demanded)
                && Collections.disjoint(machine.products(), supplies);
    }

    Optional<Schedule> search(Portfolio whole, long seed) {
        if (supplied.products().stream().noneMatch(product -> supplies.contains(product.name()))
                || supplied.machines().stream().noneMatch(this::isFinal)) {
            return Optional.empty();
        }
        Goal unlimited = new Goal(whole.goal().terms(), List.of());
        return DraftSchedule.of(supplied)
                .flatMap(draft -> LocalSearch.beside(whole, unlimited, ENOUGH, MOST, draft, null, seed));
    }
}
