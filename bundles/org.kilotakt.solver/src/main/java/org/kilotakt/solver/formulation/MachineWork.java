package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Waiting;
import org.kilotakt.model.result.Activity;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.RowOrigin;

/** What a machine does while it produces, and what it draws. */
final class MachineWork implements MachineVariables {
    private final TimetableContext site;
    private final Machine machine;
    private final ProductPools pools;
    private final StateFlow flow;
    private final List<SettingVariables> makings = new ArrayList<>();
    private final List<List<Load>> loads;
    private final Set<@Nullable String> products = new HashSet<>();
    private final List<List<Linear>> corrections;
    private final WorkTotals totals;
    private double greatestShare = 1;
    private final Map<List<Object>, Linear> anyOf = new HashMap<>();

    /**
     * @param product what it makes, for stock or for an order
     * @param share of the slot that an operation takes
     */
    private record Load(
            String state,
            @Nullable String product,
            boolean isOperation,
            Linear on,
            Linear power,
            double most,
            double share) {}

    MachineWork(TimetableContext site, Machine machine, ProductPools pools) {
        this.site = site;
        this.machine = machine;
        this.pools = pools;
        flow = new StateFlow(site, machine);
        totals = new WorkTotals(site, machine, flow);
        loads = site.eachSlot().<List<Load>>mapToObj(slot -> new ArrayList<>()).toList();
        corrections = site.eachSlot()
                .<List<Linear>>mapToObj(slot -> new ArrayList<>())
                .toList();
        machine.states()
                .forEach(state -> state.settings().stream()
                        .filter(setting -> pools.standsForItsPool(setting.product()))
                        .forEach(setting -> offer(state, setting)));
        if (machine.slots() == Machine.Slots.PARTIAL) {
            machine.products()
                    .forEach(product -> SettingVariables.endOnlyTheLastSlotEarly(
                            site, machine, makings(product).toList()));
        }
        for (Machine.State state : machine.states()) {
            site.eachSlot().forEach(slot -> {
                site.needs().take(state.needs(), slot, flow.in(state.name(), slot));
                if (!state.produces()) {
                    addBurst(state, slot, flow.in(state.name(), slot), 1);
                    site.materials()
                            .use(state.uses(), slot, flow.in(state.name(), slot).times(site.hours()));
                }
            });
        }
    }

    @Override
    public Machine machine() {
        return machine;
    }

    StateFlow flow() {
        return flow;
    }

    Stream<SettingVariables> makings() {
        return makings.stream();
    }

    Stream<SettingVariables> makings(String product) {
        return makings().filter(making -> making.setting().product().equals(product));
    }

    @Override
    public Linear producing(int slot) {
        return flow.weighted(slot, state -> state.produces() ? 1 : 0);
    }

    @Override
    public List<Linear> sharesWorked(int slot) {
        Linear forStock = Linear.sum(makings().map(making -> making.worked().get(slot)));
        List<Load> operations =
                loads.get(slot).stream().filter(Load::isOperation).toList();
        if (machine.places() == 1) {
            return List.of(forStock.plus(
                            Linear.sum(operations.stream().map(load -> load.on().times(load.share()))))
                    .within(0, 1));
        }
        RowOrigin origin = new RowOrigin("makespan", machine.name(), machine.location());
        return Stream.concat(
                        Stream.of(forStock.within(0, 1)),
                        operations.stream()
                                .map(Load::share)
                                .distinct()
                                .map(share -> site.program()
                                        .exceeds(
                                                on(slot, load -> load.isOperation() && load.share() == share)
                                                        .within(0, machine.places()),
                                                0.5,
                                                origin)
                                        .times(share)))
                .toList();
    }

    @Override
    public Linear crew(int slot) {
        return flow.weighted(slot, state -> state.expense().crew());
    }

    @Override
    public boolean mayMake(String product) {
        return products.contains(product);
    }

    /** For stock or for orders. To be called once all operations are known. */
    @Override
    public Linear makes(String product, int slot) {
        Linear sum = on(slot, load -> product.equals(load.product()));
        return machine.places() == 1
                ? sum.within(0, 1)
                : anyOf.computeIfAbsent(
                        List.of(product, slot),
                        key -> site.program()
                                .exceeds(sum, 0.5, new RowOrigin("work", machine.name(), machine.location())));
    }

    WorkTotals totals() {
        return totals;
    }

    /** Passes on the variable of each state and setting that these activities do not use. */
    void ruleOut(List<Activity> activities, Consumer<Linear> zero) {
        site.eachSlot().forEach(slot -> {
            Activity activity = activities.get(slot);
            machine.states().stream()
                    .filter(state -> !state.name().equals(activity.state()))
                    .forEach(state -> zero.accept(flow.in(state.name(), slot)));
            String product = activity.stocked();
            makings()
                    .filter(making -> product == null
                            || !pools.poolOf(product).equals(making.setting().product())
                            || Tolerance.exceeds(
                                    activity.speed(), making.setting().fastest().speed())
                            || Tolerance.exceeds(making.setting().slowest().speed(), activity.speed()))
                    .forEach(making -> zero.accept(making.on().get(slot)));
        });
    }

    /** States are held by what the plan allows, and operations by their starts. */
    @Override
    public void hold(Anchor anchor, RowOrigin cause) {
        List<Linear> moved = new ArrayList<>();
        site.eachSlot().forEach(slot -> {
            Activity activity = anchor.of(machine).activities().get(slot);
            String product = activity.stocked();
            if (!anchor.holds(machine, slot)) {
                moved.add(
                        product == null
                                ? Linear.ZERO
                                : Linear.ONE.minus(Linear.sum(makings(product)
                                        .map(making -> making.on().get(slot)))));
            } else if (product == null) {
                site.program()
                        .equal(
                                on(slot, load -> true),
                                Linear.of(activity.tasks().size()),
                                cause);
            } else if (makings(product).noneMatch(making -> making.hold(activity, slot, site.program(), cause))) {
                site.program().equal(Linear.ZERO, Linear.ONE, cause);
            }
        });
        site.accounts().once(Measure.MOVED_WORK, null, Linear.sum(moved).times(site.hours()));
    }

    /** @param share of the slot in which the operation draws what it does */
    void occupy(Job.Way way, double drawn, @Nullable String product, int slot, Linear on, double share) {
        double power = drawn * share;
        products.add(product);
        loads.get(slot).add(new Load(way.state(), product, true, on, on.times(power), power, share));
        site.bursts().add(slot, on, drawn, share);
        if (machine.places() == 1) {
            payForTime(machine.state(way.state()), slot, on.times(share - 1));
        }
        site.materials().use(way.uses(), slot, on.times(share * site.hours()));
        site.needs().take(way.needs(), slot, on);
    }

    /** While {@code on}, the machine draws this share of the state's power. */
    void scalePower(Machine.State state, int slot, Linear on, double share) {
        corrections.get(slot).add(on.times(state.power().at(slot) * (share - 1)));
        greatestShare = Math.max(greatestShare, share);
        addBurst(state, slot, on.times(-1), 1);
        addBurst(state, slot, on, share);
        payForTime(state, slot, on.times(share - 1));
        site.materials().use(state.uses(), slot, on.times((share - 1) * site.hours()));
    }

    private void addBurst(Machine.State state, int slot, Linear on, double share) {
        double filled = state.stay().filled();
        site.bursts().add(slot, on, state.power().at(slot) / filled, share * filled);
    }

    /** Corrects the state's cost by the hour, which is paid for whole slots. */
    private void payForTime(Machine.State state, int slot, Linear slots) {
        if (state.expense().perHour().at(slot) != 0) {
            site.accounts()
                    .inSlot(
                            Measure.SETUP_COST,
                            slot,
                            slots.times(state.expense().perHour().at(slot) * site.hours()));
        }
    }

    /** A producing state holds one product, or operations in one or more of its places. To be called once all are known. */
    void occupyProducingStates() {
        machine.states().stream()
                .filter(Machine.State::produces)
                .forEach(state -> site.eachSlot().forEach(slot -> occupy(state, slot)));
        if (machine.places() == 1 && Waiting.isPaid(machine)) {
            WaitingCosts waits = new WaitingCosts(site, machine, flow);
            machine.states().stream()
                    .filter(Machine.State::produces)
                    .forEach(state -> site.eachSlot()
                            .forEach(slot -> corrections
                                    .get(slot)
                                    .add(waits.after(state, slot, gauge -> unseen(state, slot, gauge)))));
        }
        if (machine.changeover() == null) {
            site.eachSlot()
                    .forEach(slot -> loads.get(slot).stream()
                            .map(Load::product)
                            .filter(product ->
                                    product != null && !site.needs().of(product).isEmpty())
                            .distinct()
                            .forEach(product ->
                                    site.needs().take(site.needs().of(product), slot, makes(product, slot))));
        }
    }

    /** The part of what the gauge looks at that lies after the state's work. */
    private Linear unseen(Machine.State state, int slot, Gauge gauge) {
        RowOrigin origin = new RowOrigin("wait", machine.name(), state.location());
        return Linear.sum(Stream.concat(
                loads.get(slot).stream()
                        .filter(load -> load.share() < 1 && load.state().equals(state.name()))
                        .map(load -> load.on().times(1 - gauge.seen(load.share(), site.plan()))),
                makings()
                        .filter(making -> making.state().equals(state.name()))
                        .map(making -> making.unseen(site, slot, gauge, origin))));
    }

    private void occupy(Machine.State state, int slot) {
        RowOrigin origin = new RowOrigin("work", machine.name(), state.location());
        Predicate<Load> here = load -> load.state().equals(state.name());
        Linear operations = on(slot, here.and(Load::isOperation));
        Linear operating = flow.in(state.name(), slot).minus(on(slot, here.and(load -> !load.isOperation())));
        if (machine.places() == 1) {
            site.program().equal(operations, operating, origin);
            return;
        }
        site.program().atMost(operating, operations, origin);
        site.program().atMost(operations, operating.times(machine.places()), origin);
        corrections.get(slot).add(operating.times(state.power().at(slot)));
        addBurst(state, slot, operating, 1);
        site.materials().use(state.uses(), slot, operating.times(site.hours()));
    }

    @Override
    public Linear power(int slot) {
        Linear waiting = flow.weighted(
                slot, state -> state.produces() ? 0 : state.power().at(slot));
        double most = Math.max(
                waiting.high() * greatestShare,
                loads.get(slot).stream().mapToDouble(Load::most).max().orElse(0) * machine.places()
                        + (machine.places() == 1
                                ? 0
                                : flow.weighted(slot, state -> state.power().at(slot))
                                        .high()));
        return waiting.plus(Linear.sum(loads.get(slot).stream().map(Load::power)))
                .plus(Linear.sum(corrections.get(slot)))
                .within(0, most);
    }

    @Override
    public Linear spareBeyond(double margin, int slot) {
        double most = power(slot).high();
        return flow.weighted(
                slot,
                state -> state.produces() ? 0 : Math.max(0, most - state.power().at(slot) * greatestShare - margin));
    }

    /** States and products, with each pool's first product standing for all of it. */
    @Override
    public List<Activity> read(double[] values) {
        return site.eachSlot()
                .mapToObj(slot -> makings()
                        .filter(making -> making.on().get(slot).isOn(values))
                        .findFirst()
                        .map(making -> making.read(
                                slot,
                                values,
                                slot + 1 < site.slots()
                                        && makings(making.setting().product())
                                                .anyMatch(next ->
                                                        next.on().get(slot + 1).isOn(values))))
                        .orElseGet(() -> Activity.in(machine.states().stream()
                                .map(Machine.State::name)
                                .filter(state -> flow.in(state, slot).isOn(values))
                                .findFirst()
                                .orElseThrow())))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private void offer(Machine.State state, Machine.Setting setting) {
        SettingVariables making = SettingVariables.of(site, machine, state, setting, slot -> flow.allows(state, slot));
        makings.add(making);
        products.add(setting.product());
        site.eachSlot().forEach(slot -> {
            ToDoubleFunction<Machine.Pace> power = pace -> pace.power().at(slot);
            loads.get(slot)
                    .add(new Load(
                            state.name(),
                            setting.product(),
                            false,
                            making.on().get(slot),
                            making.mean(slot, power).plus(making.bend().get(slot)),
                            Math.max(power.applyAsDouble(setting.slowest()), power.applyAsDouble(setting.fastest()))
                                    + making.bend().get(slot).high(),
                            1));
            making.addBursts(site, slot, new RowOrigin("work", machine.name(), state.location()));
            payForTime(state, slot, making.worked().get(slot).minus(making.on().get(slot)));
            making.useMaterials(site, slot);
        });
        making.move(site, setting.product(), 1, () -> totals.slotsOf(making));
        machine.inputsOf(setting.product())
                .forEach((input, share) -> making.move(site, input, -share, () -> totals.slotsOf(making)));
    }

    private Linear on(int slot, Predicate<Load> which) {
        return Linear.sum(loads.get(slot).stream().filter(which).map(Load::on));
    }
}
