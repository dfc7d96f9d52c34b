package org.kilotakt.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Conflict;
import org.kilotakt.model.result.Shortfall;
import org.kilotakt.model.result.Solution;
import org.kilotakt.study.baseline.Deliveries;
import org.kilotakt.study.conflict.ConflictFinder;

/** Says what bounds each {@code about} demand that a schedule falls short of. */
final class Shortfalls {
    private static final int MOST_NAMES = 4;

    private final Plan plan;
    private final Solution solution;
    private final Plan delivered;

    Shortfalls(Plan plan, Solution solution) {
        this.plan = plan;
        this.solution = solution;
        delivered = plan.products().stream().anyMatch(Product::hasTarget)
                ? Deliveries.fixedAt(plan, solution.schedule())
                : plan;
    }

    /** @param finder null for only what the schedule itself shows */
    List<Shortfall> explain(@Nullable ConflictFinder finder) throws InterruptedException {
        List<Shortfall> found = new ArrayList<>();
        for (Product product :
                plan.products().stream().filter(Product::hasTarget).toList()) {
            for (Product.Demand demand : byDue(product)) {
                double missing = demand.amount() - deliveredOf(product, demand);
                if (Tolerance.exceeds(demand.amount(), demand.amount() - missing)) {
                    found.add(new Shortfall(
                            product.name(),
                            plan.timeline().clock(demand.due()),
                            missing,
                            product.unit(),
                            reason(product, demand, missing, finder),
                            demand.location()));
                }
            }
        }
        return found;
    }

    private String reason(Product product, Product.Demand demand, double missing, @Nullable ConflictFinder finder)
            throws InterruptedException {
        List<Machine> makers = plan.machines().stream()
                .filter(machine -> machine.products().contains(product.name()))
                .toList();
        double lot = makers.stream()
                .mapToDouble(machine -> leastLot(machine, product))
                .min()
                .orElse(0);
        if (missing <= lot / 2) {
            return "it is made in steps of " + Numbers.significant(lot, 6) + " " + product.unit()
                    + ", and one more is no nearer";
        }
        String load = loadOf(makers, demand.due());
        if (finder == null) {
            return load;
        }
        Plan insisting = insistingOn(product, demand);
        Optional<Boolean> possible = finder.hasSchedule(insisting);
        if (possible.orElse(false)) {
            return "the plan allows it without less of anything else, so the objectives or the time limit bound it";
        }
        Optional<Conflict> conflict = possible.isEmpty() ? Optional.empty() : finder.find(insisting, any -> {});
        if (conflict.isEmpty()) {
            return load;
        }
        List<String> bounds = conflict.get().statements().stream()
                .filter(each -> !each.location().equals(demand.location())
                        || !each.words().contains(" of " + product.name()))
                .map(each -> each.words() + " (line " + each.location().line() + ")")
                .toList();
        return bounds.isEmpty()
                ? "its machines cannot make that much in time; " + load
                : "no schedule meets it and keeps " + Wording.list(bounds, MOST_NAMES);
    }

    /** All other targets become demands for what the schedule delivers of them, so that this one cannot be met at their expense. */
    private Plan insistingOn(Product wanted, Product.Demand demand) {
        Revision revision = new Revision(plan);
        revision.products()
                .replaceAll(product -> !product.hasTarget()
                        ? product
                        : product.with(
                                Product::demands,
                                byDue(product).stream()
                                        .map(each -> each.with(Product.Demand::kind, Product.Demand.Kind.AT_LEAST)
                                                .with(
                                                        Product.Demand::amount,
                                                        product == wanted && each.equals(demand)
                                                                ? each.amount()
                                                                : Math.min(each.amount(), deliveredOf(product, each))))
                                        .toList()));
        return revision.plan();
    }

    private String loadOf(List<Machine> makers, int due) {
        Plan unanchored = plan.with(Plan::anchor, null);
        double open = 0;
        double busy = 0;
        for (Machine machine : makers) {
            List<Activity> activities = requireNonNull(
                            solution.schedule().machines().get(machine.name()))
                    .activities();
            for (int slot = 0; slot < due; slot++) {
                Activity activity = activities.get(slot);
                open += unanchored.workableShare(machine, slot);
                busy += machine.divides()
                        ? activity.portions().stream()
                                        .mapToDouble(portion -> portion.hours() + portion.changeoverHours())
                                        .sum()
                                / plan.slotHours()
                        : machine.state(activity.state()).produces() || activity.setup() != null ? 1 : 0;
            }
        }
        double hours = plan.slotHours();
        return makers.isEmpty()
                ? "no machine makes it"
                : "work and changeovers take " + Numbers.significant(busy * hours, 5) + " of the "
                        + Numbers.significant(open * hours, 5) + " h on "
                        + Wording.list(makers.stream().map(Machine::name).toList(), MOST_NAMES);
    }

    /** 0 where it has a choice of speeds, or may end a slot early. */
    private double leastLot(Machine machine, Product product) {
        List<Machine.Setting> settings = machine.settings()
                .filter(setting -> setting.product().equals(product.name()))
                .toList();
        Machine.Setting first = settings.get(0);
        return settings.size() > 1
                        || first.isContinuous()
                        || first.batchSlots() == 0 && machine.slots() != Machine.Slots.WHOLE
                ? 0
                : first.fastest().rate() * plan.slotHours() * Math.max(1, first.batchSlots());
    }

    private double deliveredOf(Product product, Product.Demand demand) {
        return delivered.products().get(plan.products().indexOf(product)).demands().stream()
                .filter(each -> each.due() == demand.due())
                .mapToDouble(Product.Demand::amount)
                .sum();
    }

    /** Demands that fall due together count as one. */
    private static Collection<Product.Demand> byDue(Product product) {
        return product.demands().stream()
                .collect(Collectors.toMap(
                        Product.Demand::due,
                        each -> each,
                        (one, other) -> one.with(Product.Demand::amount, one.amount() + other.amount()),
                        TreeMap::new))
                .values();
    }
}
