package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;

/**
 * Products that machines make alike, and of which only the total counts. The timetable plans one product for each pool,
 * and its slots are dealt out afterwards.
 */
final class ProductPools {
    private final Plan plan;
    private final Set<String> used;
    /** The products whose amount does not follow from the number of their slots alone, or whose slots cannot be dealt out. */
    private final Set<String> uneven = new HashSet<>();

    private final Map<Object, List<Product>> pools = new LinkedHashMap<>();

    private final Map<String, String> leaders = new HashMap<>();

    ProductPools(Plan plan) {
        this.plan = plan;
        plan.machines().forEach(this::note);
        used = plan.usedUp();
        used.addAll(plan.orderedIntoStock().keySet());
        uneven.addAll(plan.byProducts());
        plan.derivedMeasures().stream()
                .filter(DerivedMeasure.Made.class::isInstance)
                .forEach(made -> used.add(((DerivedMeasure.Made) made).product()));
        plan.products()
                .forEach(product -> pools.computeIfAbsent(likeness(product), key -> new ArrayList<>())
                        .add(product));
        pools.values()
                .forEach(pool -> pool.forEach(
                        product -> leaders.put(product.name(), pool.get(0).name())));
    }

    Collection<List<Product>> all() {
        return pools.values();
    }

    boolean standsForItsPool(String product) {
        return poolOf(product).equals(product);
    }

    /** The name of the product that stands for this one. */
    String poolOf(String product) {
        return leaders.getOrDefault(product, product);
    }

    /** Whether the stock matters in every slot, and not only when a demand falls due. */
    boolean isTracked(Product product) {
        Product.Storage storage = product.storage();
        return storage.mattersInEverySlot()
                || storage.closing() != 0
                || product.offtake() != null
                || !product.receipts().isEmpty()
                || product.sale() != null
                || !product.bounds().isEmpty()
                || used.contains(product.name());
    }

    /** Whether it is enough to count the slots in which it is made. */
    boolean isCounted(Product product) {
        return !isTracked(product)
                && product.demands().stream().allMatch(demand -> demand.due() == plan.slots())
                && !uneven.contains(product.name());
    }

    private void note(Machine machine) {
        for (Machine.State state : machine.states()) {
            for (Machine.Setting setting : state.settings()) {
                if (setting.isContinuous()
                        || setting.derating() != null
                        || setting.batchSlots() > 0
                        || machine.slots() != Machine.Slots.WHOLE) {
                    uneven.add(setting.product());
                }
            }
        }
    }

    private Object likeness(Product product) {
        String name = product.name();
        if (!isCounted(product)
                || plan.anchor() != null
                || product.tools() != null
                || !product.needs().isEmpty()
                || plan.machines().stream()
                        .anyMatch(machine -> machine.changeover() != null
                                && machine.products().contains(name))) {
            return name;
        }
        return plan.machines().stream()
                .map(machine -> List.of(
                        machine.inputsOf(name),
                        machine.states().stream()
                                .map(state -> state.settings().stream()
                                        .filter(setting -> setting.product().equals(name))
                                        .map(Machine.Setting::fastest)
                                        .toList())
                                .toList()))
                .toList();
    }
}
