package org.kilotakt.study.baseline;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Revision;
import org.kilotakt.model.UpperLimit;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Solution;

/** What a schedule leaves behind for the time after the horizon. */
final class ClosingConditions {
    private ClosingConditions() {}

    /** The plan in which each schedule delivers what this one does, and ends with its states, stocks and charge. */
    static Plan fixedAt(Plan plan, Solution solution) {
        int last = plan.slots() - 1;
        Assessment assessment = solution.assessment();
        Revision revision = new Revision(Deliveries.fixedAt(plan, solution.schedule()));
        Set<String> made = plan.machines().stream()
                .flatMap(machine -> machine.products().stream())
                .collect(Collectors.toSet());
        List<Product> products = revision.products();
        for (int index = 0; index < products.size(); index++) {
            Product product =
                    selling(products.get(index), assessment.outputs().get(index).sold());
            products.set(index, product);
            if (product.demands().isEmpty()) {
                double stock = assessment.outputs().get(index).stock().at(last);
                products.set(index, leaving(product, stock, made.contains(product.name()), plan.slots()));
            }
        }
        revision.machines()
                .replaceAll(machine -> endingIn(
                        machine,
                        requireNonNull(solution.schedule().machines().get(machine.name()))
                                .segmentAt(last)
                                .activity()
                                .state()));
        revision.assets()
                .replaceAll(asset -> asset instanceof Asset.Battery battery && !battery.adapts()
                        ? holding(
                                battery,
                                requireNonNull(assessment.flows().stored().get(battery.name()))
                                        .at(last))
                        : asset);
        return revision.plan();
    }

    private static Product selling(Product product, @Nullable Double sold) {
        Product.Sale sale = product.sale();
        return sale == null || sold == null
                ? product
                : product.with(
                        Product::sale,
                        sale.with(Product.Sale::least, sold)
                                .with(
                                        Product.Sale::most,
                                        new UpperLimit(sold, product.unit(), "", false, sale.location())));
    }

    /** Exactly this stock where machines can make more, unless a leak makes it impossible to hit; else at least. */
    private static Product leaving(Product product, double stock, boolean isMade, int slots) {
        Product.Storage storage = product.storage();
        double beyond = Numbers.asWritten(Math.max(0, stock - storage.closing()));
        if (isMade && storage.leak() == 0) {
            return product.with(
                    Product::demands,
                    List.of(new Product.Demand(Product.Demand.Kind.EXACTLY, beyond, slots, product.location())));
        }
        return product.with(Product::storage, storage.with(Product.Storage::closing, storage.closing() + beyond));
    }

    private static Asset holding(Asset.Battery battery, double level) {
        Asset.Battery.Charge charge = battery.charge();
        double closing = Math.min(charge.capacity(), Math.max(charge.closing(), Numbers.asWritten(level)));
        return battery.closingAt(closing);
    }

    /**
     * Where a machine can come to rest at once and for nothing, being at work in the last slot puts nothing off. Holding it
     * to that would only tie the baseline's work to the hours that prices chose.
     */
    private static Machine endingIn(Machine machine, String last) {
        Set<String> rests = restsOf(machine);
        boolean owesNothing = machine.movesFreely()
                || machine.states().stream()
                        .filter(state -> state.produces() || state.name().equals(last))
                        .allMatch(state -> rests.contains(state.name())
                                || state.successors().stream().anyMatch(rests::contains));
        return owesNothing || machine.divides() ? machine : machine.with(Machine::last, last);
    }

    /** The idle states that draw least, if they cost nothing to enter. */
    private static Set<String> restsOf(Machine machine) {
        Changeover changeover = machine.changeover();
        List<Machine.State> idle = machine.states().stream()
                .filter(state -> !state.produces() && state.stay().mostSlots() == null)
                .filter(state -> changeover == null || !changeover.states().contains(state.name()))
                .toList();
        double least =
                idle.stream().mapToDouble(state -> state.power().max()).min().orElse(0);
        return idle.stream()
                .filter(state -> state.power().max() == least
                        && state.expense().perEntry().max() == 0)
                .map(Machine.State::name)
                .collect(Collectors.toSet());
    }
}
