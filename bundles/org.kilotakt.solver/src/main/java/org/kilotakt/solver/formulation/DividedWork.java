package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/**
 * A machine that divides its slots between products and changeovers: lot sizing with sequence-dependent set-ups that
 * carry over, after Almada-Lobo, Klabjan, Carravilla and Oliveira (2007).
 */
final class DividedWork implements MachineVariables {
    private final TimetableContext site;
    private final Program program;
    private final Machine machine;
    private final RowOrigin origin;
    private final Map<String, Machine.Pace> paces = new LinkedHashMap<>();
    private final Map<String, Machine.Setting> settings = new HashMap<>();
    private final List<Bucket> buckets = new ArrayList<>();
    private final Map<String, Linear> opening = new LinkedHashMap<>();

    /** One slot: each product's hours, and which changeovers are made. */
    private record Bucket(Map<String, Linear> hours, Map<Changeover.Pair, Linear> changes, Linear producing) {
        Linear changes(Predicate<Changeover.Pair> which, ToDoubleFunction<Changeover.Pair> weight) {
            return Linear.sum(changes.entrySet().stream()
                    .filter(change -> which.test(change.getKey()))
                    .map(change -> change.getValue().times(weight.applyAsDouble(change.getKey()))));
        }
    }

    DividedWork(TimetableContext site, Machine machine) {
        this.site = site;
        this.machine = machine;
        program = site.program();
        origin = new RowOrigin("work", machine.name(), machine.location());
        machine.settings().forEach(setting -> {
            paces.put(setting.product(), setting.fastest());
            settings.put(setting.product(), setting);
        });
        site.eachSlot().forEach(this::divide);
        Changeover changeover = machine.changeover();
        if (changeover != null && !paces.isEmpty()) {
            carrySetupsOver(changeover);
        }
    }

    @Override
    public Machine machine() {
        return machine;
    }

    @Override
    public Linear power(int slot) {
        return Linear.sum(paces.entrySet().stream()
                        .map(pace -> makes(pace.getKey(), slot)
                                .times(pace.getValue().power().at(slot))))
                .within(
                        0,
                        paces.values().stream()
                                .mapToDouble(pace -> pace.power().at(slot))
                                .max()
                                .orElse(0));
    }

    @Override
    public Linear producing(int slot) {
        return buckets.get(slot).producing();
    }

    @Override
    public Linear crew(int slot) {
        return Linear.ZERO;
    }

    @Override
    public Linear makes(String product, int slot) {
        return buckets.get(slot).hours().getOrDefault(product, Linear.ZERO).times(1 / site.hours());
    }

    Optional<String> opening(double[] values) {
        return opening.entrySet().stream()
                .filter(each -> each.getValue().isOn(values))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    @Override
    public void hold(Anchor anchor, RowOrigin cause) {
        MachineSchedule earlier = anchor.of(machine);
        String setup = earlier.openingSetup();
        if (anchor.holds(machine, 0) && setup != null) {
            program.equal(opening.getOrDefault(setup, Linear.ZERO), Linear.ONE, cause);
        }
        for (int slot = 0; slot < site.slots(); slot++) {
            Set<List<String>> changes = new HashSet<>();
            Map<String, Double> hours = new LinkedHashMap<>();
            paces.keySet().forEach(product -> hours.put(product, 0.0));
            for (Activity.Portion portion : earlier.activities().get(slot).portions()) {
                changes.add(List.of(requireNonNullElse(setup, portion.product()), portion.product()));
                hours.merge(portion.product(), portion.hours(), Double::sum);
                setup = portion.product();
            }
            Bucket bucket = buckets.get(slot);
            if (anchor.holds(machine, slot)) {
                hours.forEach((product, time) ->
                        program.equal(bucket.hours().getOrDefault(product, Linear.ZERO), Linear.of(time), cause));
                bucket.changes()
                        .forEach((pair, taken) -> program.equal(
                                taken, Linear.of(changes.contains(List.of(pair.from(), pair.to())) ? 1 : 0), cause));
            } else {
                Linear moved = Linear.sum(hours.entrySet().stream()
                        .map(planned -> program.positivePart(
                                Linear.of(planned.getValue())
                                        .minus(bucket.hours().getOrDefault(planned.getKey(), Linear.ZERO)),
                                cause)));
                site.accounts().once(Measure.MOVED_WORK, null, moved);
            }
        }
    }

    @Override
    public List<Activity> read(double[] values) {
        List<Activity> activities = new ArrayList<>();
        String setup = opening(values).orElse(null);
        for (int slot = 0; slot < site.slots(); slot++) {
            Bucket bucket = buckets.get(slot);
            Map<String, Double> hours = new LinkedHashMap<>();
            bucket.hours().forEach((product, time) -> hours.put(product, Numbers.asWritten(time.valueIn(values))));
            hours.values().removeIf(time -> time < 1e-9);
            List<Activity.Portion> portions = new ArrayList<>();
            if (setup == null) {
                hours.forEach((product, time) -> portions.add(new Activity.Portion(product, 0, time)));
            } else {
                Double first = hours.remove(setup);
                if (first != null) {
                    portions.add(new Activity.Portion(setup, 0, first));
                }
                for (Changeover.Pair pair : route(bucket, setup, values)) {
                    setup = pair.to();
                    portions.add(new Activity.Portion(
                            setup, pair.hours(site.plan().timeline()), requireNonNullElse(hours.remove(setup), 0.0)));
                }
            }
            boolean producing = bucket.producing().isOn(values);
            activities.add(Activity.dividing(
                    machine.states().stream()
                            .filter(state -> state.produces() == producing)
                            .findFirst()
                            .orElseThrow()
                            .name(),
                    machine.openShare(slot),
                    portions));
        }
        return activities;
    }

    /** The slot's changeovers in their order. Only the first set-up can be left twice: for a round trip, and then for good. */
    private static List<Changeover.Pair> route(Bucket bucket, String first, double[] values) {
        Map<String, List<Changeover.Pair>> leaving = bucket.changes().entrySet().stream()
                .filter(change -> change.getValue().isOn(values))
                .map(Map.Entry::getKey)
                .collect(Collectors.groupingBy(Changeover.Pair::from));
        List<Changeover.Pair> route = new ArrayList<>();
        for (Changeover.Pair start : leaving.getOrDefault(first, List.of())) {
            List<Changeover.Pair> trip = new ArrayList<>(List.of(start));
            for (String at = start.to();
                    !at.equals(first) && leaving.containsKey(at);
                    at = trip.get(trip.size() - 1).to()) {
                trip.add(leaving.get(at).get(0));
            }
            route.addAll(trip.get(trip.size() - 1).to().equals(first) ? 0 : route.size(), trip);
        }
        return route;
    }

    private void divide(int slot) {
        double open = machine.openShare(slot) * site.hours();
        Map<String, Linear> hours = new LinkedHashMap<>();
        paces.keySet()
                .forEach(product ->
                        hours.put(product, program.continuous(open, origin.name("hours of " + product, slot))));
        Map<Changeover.Pair, Linear> changes = new LinkedHashMap<>();
        Changeover changeover = machine.changeover();
        for (Changeover.Pair pair : changeover == null ? List.<Changeover.Pair>of() : changeover.pairs()) {
            changes.put(pair, program.option(origin.name("changes " + pair.from() + " to " + pair.to(), slot)));
        }
        Linear making = Linear.sum(hours.values().stream());
        buckets.add(new Bucket(hours, changes, program.exceeds(making.within(0, open), 0, origin)));
        program.atMost(making.plus(changeoverHours(slot)), Linear.of(open), origin);
        site.bursts().add(slot, gauge -> running(slot).minus(power(slot)));
        paces.forEach((product, pace) -> {
            Linear output = requireNonNull(hours.get(product))
                    .times(pace.rate() * requireNonNull(settings.get(product)).shareOfRate(slot));
            site.materials().flow(product, slot, output, true);
            machine.inputsOf(product)
                    .forEach((input, share) -> site.materials().flow(input, slot, output.times(-share), share < 0));
            site.needs().take(site.needs().of(product), slot, makes(product, slot));
        });
    }

    /** The power of the heaviest product that it makes in the slot. */
    private Linear running(int slot) {
        return program.max(
                paces.entrySet().stream()
                        .filter(pace -> pace.getValue().power().at(slot) > 0)
                        .map(pace -> program.exceeds(
                                        requireNonNull(buckets.get(slot).hours().get(pace.getKey())), 0, origin)
                                .times(pace.getValue().power().at(slot)))
                        .toList(),
                origin);
    }

    private Linear changeoverHours(int slot) {
        return buckets.get(slot)
                .changes(pair -> true, pair -> pair.hours(site.plan().timeline()));
    }

    /** One unit of flow runs through each slot's changeovers and on into the next slot. */
    private void carrySetupsOver(Changeover changeover) {
        opening.putAll(Setups.chooseOpening(program, changeover, paces.keySet(), origin));
        Map<String, Linear> setups = opening;
        for (int slot = 0; slot < site.slots(); slot++) {
            connect(slot, setups);
            setups = passThrough(slot, setups);
            for (String state : changeover.states()) {
                site.needs()
                        .take(
                                machine.state(state).needs(),
                                slot,
                                changeoverHours(slot).times(1 / site.hours()));
            }
        }
        site.accounts().perSlot(Measure.CHANGEOVER_TIME, this::changeoverHours);
        site.accounts()
                .perSlot(Measure.SETUP_COST, slot -> buckets.get(slot).changes(pair -> true, Changeover.Pair::cost));
    }

    private Map<String, Linear> passThrough(int slot, Map<String, Linear> before) {
        Bucket bucket = buckets.get(slot);
        Map<String, Linear> after = new LinkedHashMap<>();
        before.forEach((product, setup) -> {
            Linear reached = bucket.changes(pair -> pair.to().equals(product), pair -> 1);
            Linear hours = requireNonNull(bucket.hours().get(product));
            Linear next = program.implied(1, origin.name("set up for " + product, slot));
            program.atMost(reached, Linear.ONE, origin);
            program.equal(
                    next,
                    setup.plus(reached).minus(bucket.changes(pair -> pair.from().equals(product), pair -> 1)),
                    origin);
            program.atMost(hours, setup.plus(reached).times(hours.high()), origin);
            after.put(product, next);
        });
        return after;
    }

    /** Changeovers raise a product's rank, except into the first set-up. So no round trip stands apart from it. */
    private void connect(int slot, Map<String, Linear> first) {
        Bucket bucket = buckets.get(slot);
        int count = paces.size();
        Map<String, Linear> ranks = new HashMap<>();
        paces.keySet()
                .forEach(product ->
                        ranks.put(product, program.continuous(count - 1, origin.name("rank of " + product, slot))));
        bucket.changes()
                .forEach((pair, taken) -> program.atMost(
                        requireNonNull(ranks.get(pair.from())).plus(1),
                        requireNonNull(ranks.get(pair.to()))
                                .plus(Linear.ONE
                                        .minus(taken)
                                        .plus(requireNonNull(first.get(pair.to())))
                                        .times(count)),
                        origin));
    }
}
