package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.language.values.GridNeeds.Need;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Resource;
import org.kilotakt.model.Waiting;

/** The true lengths of a plan's operations, stays, batches and changeovers, sorted by what it takes to price them exactly. */
final class WorkTimes {
    private final Plan plan;
    private final long step;
    private final long slot;

    /** Lengths that slots price wrongly unless they fit, by what they are the lengths of. */
    private final Map<String, Lengths> inexact = new LinkedHashMap<>();

    private final Map<String, Need> spread = new LinkedHashMap<>();
    private final Lengths drawing;
    private final Lengths all;
    private final Lengths rough;
    private final Map<List<String>, Boolean> waitsFree = new HashMap<>();
    private final Map<List<String>, Boolean> waitsRoughly = new HashMap<>();
    private final Map<String, Machine> machines = new HashMap<>();
    private final Set<String> paidByTheHour;
    private long count;
    private double sum;

    private final class Lengths {
        private long fitting = step;
        private String cause = "";

        void add(double seconds, Supplier<String> what) {
            long whole = Math.round(seconds);
            long before = fitting;
            fitting = Math.abs(seconds - whole) > 1e-3 ? 1 : Numbers.gcd(fitting, whole);
            cause = fitting != before ? what.get() : cause;
        }

        Need need() {
            return new Need(each -> fitting % each == 0, cause);
        }
    }

    /** @param step the plan's own, in seconds */
    WorkTimes(Plan plan, long step) {
        this.plan = plan;
        this.step = step;
        slot = plan.timeline().step().toSeconds();
        drawing = new Lengths();
        all = new Lengths();
        rough = new Lengths();
        paidByTheHour = plan.resources().stream()
                .filter(each -> each.wage() != null && plan.shiftStarts() == null)
                .map(Resource::name)
                .collect(Collectors.toSet());
        plan.machines().forEach(machine -> machines.put(machine.name(), machine));
        plan.machines().stream().filter(machine -> !machine.divides()).forEach(this::add);
        Set<List<Job.Way>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        plan.jobs()
                .forEach(job -> job.operations().stream()
                        .filter(operation -> seen.add(operation.ways()))
                        .forEach(operation -> operation.ways().forEach(way -> add(job, operation, way))));
    }

    List<Need> inexact() {
        return Stream.concat(inexact.values().stream().map(Lengths::need), spread.values().stream())
                .toList();
    }

    /** The inexact ones whose cost is then not that of any schedule in true times. */
    Stream<Need> costly() {
        return Stream.of(rough.need());
    }

    /** That each machine draws and uses the same all through a slot. */
    Need even() {
        return plan.machines().stream()
                .filter(machine -> machine.slots() == Machine.Slots.PARTIAL)
                .findFirst()
                .map(machine -> new Need(any -> false, "a partial slot of " + machine.name()))
                .orElseGet(drawing::need);
    }

    Need drawing() {
        return drawing.need();
    }

    Need all() {
        return all.need();
    }

    /** Of an operation; infinite where there is none. */
    double meanSeconds() {
        return count == 0 ? Double.POSITIVE_INFINITY : sum / count;
    }

    /** That whole slots of output add up to each demand, and fill each store. */
    Need lots() {
        Lengths lots = new Lengths();
        Map<String, Product> products = plan.products().stream().collect(Collectors.toMap(Product::name, each -> each));
        plan.machines().stream()
                .filter(machine -> machine.slots() == Machine.Slots.WHOLE)
                .flatMap(Machine::settings)
                .filter(setting -> setting.batchSlots() == 0
                        && setting.filled() == 1
                        && setting.fastest().speed() == 1)
                .forEach(setting -> {
                    Product product = requireNonNull(products.get(setting.product()));
                    Stream.concat(
                                    product.demands().stream().map(Product.Demand::amount),
                                    Stream.ofNullable(product.storage().most()))
                            .forEach(amount -> lots.add(
                                    3600 * amount / setting.fastest().rate(), () -> "an amount of " + product.name()));
                });
        return lots.need();
    }

    private void add(Machine machine) {
        for (Machine.State state : machine.states()) {
            if (state.stay().exact()) {
                add(
                        machine,
                        state,
                        slot * state.stay().leastSlots() * state.stay().filled(),
                        "the time in " + state.name() + " on " + machine.name());
            }
            state.settings().stream()
                    .filter(setting -> setting.batchSlots() > 0)
                    .forEach(setting -> {
                        Supplier<String> what = () -> "a batch of " + setting.product();
                        Stream.of(all, drawing, inexact("batches"))
                                .forEach(each -> each.add(slot * setting.batchSlots() * setting.filled(), what));
                    });
        }
        Changeover changeover = machine.changeover();
        if (changeover != null && !changeover.states().isEmpty() && (machine.endsEarly() || slot != step)) {
            Machine.State first = machine.state(changeover.states().get(0));
            changeover.pairs().stream()
                    .mapToDouble(pair ->
                            3600 * pair.hours(plan.timeline()) * first.stay().filled())
                    .distinct()
                    .forEach(seconds -> add(machine, first, seconds, "a changeover of " + machine.name()));
        }
    }

    /** What a stay draws is spread over its slots, which is exact only for a single one. */
    private void add(Machine machine, Machine.State state, double seconds, String what) {
        all.add(seconds, () -> what);
        if (state.consumes() || state.produces()) {
            drawing.add(seconds, () -> what);
        }
        if (state.produces() || !waitsFree(machine, state)) {
            inexact("stays").add(seconds, () -> what);
            if (Waiting.isPaid(machine)) {
                rough.add(seconds, () -> what);
            }
        } else if (state.consumes()) {
            long whole = Math.round(seconds);
            spread.putIfAbsent(Long.toString(whole), new Need(each -> whole <= each || whole % each == 0, what));
        }
    }

    private void add(Job job, Job.Operation operation, Job.Way way) {
        double seconds = slot * way.length();
        count++;
        sum += seconds;
        if (way.lastShare() == 1 && slot == step) {
            return;
        }
        Machine machine = requireNonNull(machines.get(way.machine()));
        Machine.State state = machine.state(way.state());
        Supplier<String> what = () -> (operation.order() == null ? "an operation of " : "the order of ") + job.name();
        all.add(seconds, what);
        if (way.power().max() > 0 || !way.uses().isEmpty() || state.consumes() || !waitsFree(machine, state)) {
            drawing.add(seconds, what);
        }
        boolean usesStock = way.uses().keySet().stream()
                .anyMatch(name ->
                        plan.fuels().stream().noneMatch(fuel -> fuel.name().equals(name)));
        if (usesStock
                || !waitsFree(machine, state)
                || !Collections.disjoint(paidByTheHour, way.needs().keySet())) {
            inexact(operation.order() == null ? "operations" : "orders").add(seconds, what);
            if (!Collections.disjoint(paidByTheHour, way.needs().keySet())
                    || waitsRoughly.computeIfAbsent(
                            List.of(machine.name(), state.name()), key -> waitsRoughly(machine, state))) {
                rough.add(seconds, what);
            }
        }
    }

    /** Whether the rest of a slot, for which nothing is charged, would really be free. */
    private boolean waitsFree(Machine machine, Machine.State state) {
        return waitsFree.computeIfAbsent(
                List.of(machine.name(), state.name()),
                key -> machine.restsAfter(state) && !paysWholeSlots(machine, state));
    }

    private boolean waitsRoughly(Machine machine, Machine.State state) {
        return paysWholeSlots(machine, state) || Waiting.isPaid(machine) && !Waiting.isAlwaysPossible(machine, state);
    }

    private boolean paysWholeSlots(Machine machine, Machine.State state) {
        return machine.places() > 1 && state.consumes()
                || state.expense().crew() > 0
                        && plan.shiftStarts() == null
                        && plan.wage().max() > 0
                || !Collections.disjoint(paidByTheHour, state.needs().keySet());
    }

    private Lengths inexact(String kind) {
        return inexact.computeIfAbsent(kind, key -> new Lengths());
    }
}
