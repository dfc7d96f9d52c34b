package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Place;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Wording;

/** Holds the work that a plan asks for against the hours of its machines. It warns only where no schedule can exist. */
final class CapacityRules {
    /** Beyond so many groups of machines, or due times of one, only the first are looked at. */
    private static final int MOST_CHECKS = 60;

    private static final int MOST_NAMES = 4;

    private final Plan plan;
    private final Selection selection;
    private final Diagnostics diagnostics;
    private final Map<String, Machine> machines = new LinkedHashMap<>();
    private final Map<String, double[]> openHours = new HashMap<>();
    private final List<Work> works = new ArrayList<>();

    /** At least so many hours on some of these machines, before slot {@code due}. */
    private record Work(String name, Set<String> machines, double hours, int due) {}

    CapacityRules(Plan plan, Selection selection, Diagnostics diagnostics) {
        this.plan = plan;
        this.selection = selection;
        this.diagnostics = diagnostics;
        plan.machines().forEach(machine -> machines.put(machine.name(), machine));
    }

    void check() {
        Map<String, Map<String, Double>> rates = new HashMap<>();
        plan.machines()
                .forEach(machine -> machine.states()
                        .forEach(state -> state.settings()
                                .forEach(setting -> rates.computeIfAbsent(
                                                setting.product(), key -> new LinkedHashMap<>())
                                        .merge(machine.name(), setting.fastest().rate(), Math::max))));
        plan.assets(Asset.Cogeneration.class)
                .forEach(unit -> unit.modes()
                        .forEach(mode -> rates.keySet().removeAll(mode.gives().keySet())));
        plan.products().stream()
                .filter(product -> !product.hasTarget())
                .forEach(product -> note(product, rates.getOrDefault(product.name(), Map.of())));
        plan.jobs().forEach(this::note);
        Set<String> blamed = new HashSet<>();
        works.stream()
                .map(Work::machines)
                .distinct()
                .sorted(Comparator.comparingInt(Set::size))
                .limit(MOST_CHECKS)
                .forEach(group -> {
                    if (Collections.disjoint(blamed, group) && isOverloaded(group)) {
                        blamed.addAll(group);
                    }
                });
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
                storage.closing()
                        + (offtake == null ? 0 : offtake.sum() * plan.timeline().slotHours()),
                Double::sum);
        double stock = storage.opening();
        for (Map.Entry<Integer, Double> entry : wanted.entrySet()) {
            double missing = entry.getValue() - stock;
            stock = Math.max(0, -missing);
            if (missing > 0 && fastest > 0) {
                works.add(new Work(product.name(), rates.keySet(), missing / fastest, entry.getKey()));
            }
        }
    }

    /** A job that does not fit its own time has a warning already. */
    private void note(Job job) {
        for (int index = 0; index < job.operations().size(); index++) {
            List<Job.Way> ways = job.operations().get(index).ways();
            int slots = ways.stream().mapToInt(Job.Way::slots).min().orElse(0);
            if (slots > 0 && slots <= job.room(index).length()) {
                works.add(new Work(
                        job.name(),
                        ways.stream().map(Job.Way::machine).collect(Collectors.toCollection(LinkedHashSet::new)),
                        slots * plan.timeline().slotHours(),
                        job.allowed().to()));
            }
        }
    }

    private boolean isOverloaded(Set<String> group) {
        List<Work> own = works.stream()
                .filter(work -> group.containsAll(work.machines()))
                .sorted(Comparator.comparingInt(Work::due))
                .toList();
        double needed = 0;
        for (int index = 0; index < own.size(); index++) {
            int due = own.get(index).due();
            needed += own.get(index).hours();
            if (index + 1 == own.size() || own.get(index + 1).due() > due) {
                double open = group.stream()
                        .mapToDouble(machine -> openHoursOf(machine)[due])
                        .sum();
                if (Tolerance.exceeds(needed, open)) {
                    warn(group, own.subList(0, index + 1), needed, open);
                    return true;
                }
            }
        }
        return false;
    }

    /** Before each slot, and counting each of its places. */
    private double[] openHoursOf(String name) {
        return openHours.computeIfAbsent(name, key -> {
            Machine machine = requireNonNull(machines.get(name));
            double[] hours = new double[plan.slots() + 1];
            for (int slot = 0; slot < plan.slots(); slot++) {
                hours[slot + 1] = hours[slot]
                        + plan.workableShare(machine, slot) * plan.timeline().slotHours() * machine.places();
            }
            return hours;
        });
    }

    private void warn(Set<String> group, List<Work> own, double needed, double open) {
        int due = own.get(own.size() - 1).due();
        List<String> names = own.stream().map(Work::name).distinct().toList();
        selection.all(MachineDecl.class).stream()
                .filter(machine -> group.contains(machine.getName()))
                .findFirst()
                .ifPresent(machine -> diagnostics.warning(
                        Code.IMPOSSIBLE_DEMAND,
                        Place.nameOf(machine),
                        Wording.list(names, MOST_NAMES) + (names.size() == 1 ? " needs" : " need") + " at least "
                                + Numbers.significant(needed, 6) + " h on "
                                + Wording.list(List.copyOf(group), MOST_NAMES)
                                + (due < plan.slots() ? " by " + plan.timeline().clock(due) : "")
                                + (group.size() == 1 ? ", which has only " : ", which have only ")
                                + Numbers.significant(open, 6) + " h"));
    }
}
