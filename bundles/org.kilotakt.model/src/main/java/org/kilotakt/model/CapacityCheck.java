package org.kilotakt.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Holds the work that a plan asks for against the hours of its machines. A plan with an overload has no schedule. */
public final class CapacityCheck {
    /** Only so many groups of machines are checked, the smallest first. */
    private static final int MOST_CHECKS = 60;

    private final Plan plan;
    private final Map<String, Machine> machines = new LinkedHashMap<>();
    private final Map<String, double[]> openHours = new HashMap<>();
    private final Map<List<String>, Set<String>> groups = new HashMap<>();
    private final List<Work> works = new ArrayList<>();

    /** At least so many hours on some of these machines, before slot {@code due}; {@code spare} of them may be missing. */
    private record Work(String name, Set<String> machines, double hours, double spare, int due) {}

    /** What is due before slot {@code due} needs more hours than these machines have until then. */
    public record Overload(Set<String> machines, List<String> work, int due, double needed, double open) {}

    private CapacityCheck(Plan plan) {
        this.plan = plan;
        plan.machines().forEach(machine -> machines.put(machine.name(), machine));
    }

    /** At most one for each machine. */
    public static List<Overload> overloadsOf(Plan plan) {
        return new CapacityCheck(plan).overloads();
    }

    private List<Overload> overloads() {
        Map<String, Map<String, Double>> rates = new HashMap<>();
        plan.machines()
                .forEach(machine -> machine.states()
                        .forEach(state -> state.settings()
                                .forEach(setting -> rates.computeIfAbsent(
                                                setting.product(), key -> new LinkedHashMap<>())
                                        .merge(machine.name(), setting.fastest().rate(), Math::max))));
        rates.keySet().removeAll(plan.byProducts());
        rates.keySet().removeAll(plan.orderedIntoStock().keySet());
        plan.products().stream()
                .filter(product -> !product.hasTarget())
                .forEach(product -> note(product, rates.getOrDefault(product.name(), Map.of())));
        Set<String> droppable = JobLink.droppable(plan.jobs());
        plan.jobs().stream().filter(job -> !droppable.contains(job.name())).forEach(this::note);
        List<Overload> found = new ArrayList<>();
        works.stream()
                .map(Work::machines)
                .distinct()
                .sorted(Comparator.comparingInt(Set::size))
                .limit(MOST_CHECKS)
                .forEach(group -> {
                    if (found.stream().allMatch(each -> Collections.disjoint(each.machines(), group))) {
                        overloadOf(group).ifPresent(found::add);
                    }
                });
        return found;
    }

    private void note(Product product, Map<String, Double> rates) {
        double fastest = rates.values().stream().mapToDouble(rate -> rate).max().orElse(0);
        Product.Storage storage = product.storage();
        Profile offtake = product.offtake();
        SortedMap<Integer, Double> wanted = new TreeMap<>();
        product.demands()
                .forEach(demand -> wanted.merge(
                        storage.backlog() == null ? demand.due() : plan.slots(), demand.amount(), Double::sum));
        wanted.merge(
                plan.slots(),
                storage.closing() + (offtake == null ? 0 : offtake.sum() * plan.slotHours()),
                Double::sum);
        double stock = storage.opening() + product.received();
        StockLeeway leeway = new StockLeeway(plan, product);
        for (Map.Entry<Integer, Double> entry : wanted.entrySet()) {
            double missing = entry.getValue() - stock;
            stock = Math.max(0, -missing);
            if (missing > 0 && fastest > 0) {
                double spare = leeway.below(entry.getKey()) / fastest;
                works.add(new Work(product.name(), rates.keySet(), missing / fastest, spare, entry.getKey()));
            }
        }
    }

    /** A job that does not fit its own time has a warning already. */
    private void note(Job job) {
        List<Work> own = new ArrayList<>();
        double length = 0;
        for (Job.Operation operation : job.operations()) {
            double slots = operation.ways().isEmpty() ? 0 : Integer.MAX_VALUE;
            List<String> names = new ArrayList<>();
            for (Job.Way way : operation.ways()) {
                slots = Math.min(slots, way.length());
                names.add(way.machine());
            }
            length += operation.leastWait() + slots;
            if (slots > 0) {
                own.add(new Work(
                        job.name(),
                        groups.computeIfAbsent(names, LinkedHashSet::new),
                        slots * plan.slotHours(),
                        0,
                        job.allowed().to()));
            }
        }
        if (length <= job.allowed().length()) {
            works.addAll(own);
        }
    }

    private Optional<Overload> overloadOf(Set<String> group) {
        Map<Set<String>, Boolean> inside = new IdentityHashMap<>();
        List<Work> own = works.stream()
                .filter(work -> inside.computeIfAbsent(work.machines(), group::containsAll))
                .sorted(Comparator.comparingInt(Work::due))
                .toList();
        double needed = 0;
        double spare = 0;
        for (int index = 0; index < own.size(); index++) {
            int due = own.get(index).due();
            needed += own.get(index).hours();
            spare += own.get(index).spare();
            if (index + 1 == own.size() || own.get(index + 1).due() > due) {
                double open = group.stream()
                        .mapToDouble(machine -> openHoursOf(machine)[due])
                        .sum();
                if (Tolerance.exceeds(needed - spare, open)) {
                    return Optional.of(new Overload(
                            group,
                            own.stream()
                                    .limit(index + 1)
                                    .map(Work::name)
                                    .distinct()
                                    .toList(),
                            due,
                            needed,
                            open));
                }
            }
        }
        return Optional.empty();
    }

    /** Before each slot, and counting each of its places. */
    private double[] openHoursOf(String name) {
        return openHours.computeIfAbsent(name, key -> {
            Machine machine = requireNonNull(machines.get(name));
            double[] hours = new double[plan.slots() + 1];
            for (int slot = 0; slot < plan.slots(); slot++) {
                hours[slot + 1] = hours[slot] + plan.workableShare(machine, slot) * plan.slotHours() * machine.places();
            }
            return hours;
        });
    }
}
