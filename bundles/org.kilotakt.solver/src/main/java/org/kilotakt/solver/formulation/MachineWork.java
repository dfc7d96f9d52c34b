package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.Activity;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.Trace;

/** What a machine does while it produces, and what it draws. */
final class MachineWork {
    private final Site site;
    private final Machine machine;
    private final StateFlow flow;
    private final List<Making> makings = new ArrayList<>();
    private final List<List<Load>> loads;
    private final List<List<Linear>> corrections;
    private final Map<Making, Linear> totals = new IdentityHashMap<>();
    private double greatestShare = 1;

    /**
     * One setting, slot by slot.
     *
     * @param faster how far the speed is on the way from the slowest to the fastest
     */
    record Making(String state, Machine.Setting setting, List<Linear> on, List<Linear> faster) {
        Linear output(int slot, double hours) {
            return on.get(slot)
                    .times(setting.slowest().rate() * hours)
                    .plus(faster.get(slot)
                            .times((setting.fastest().rate() - setting.slowest().rate()) * hours));
        }
    }

    private record Load(String state, Linear on, Linear power, double most) {}

    MachineWork(Site site, Machine machine, ProductPools pools) {
        this.site = site;
        this.machine = machine;
        flow = new StateFlow(site, machine);
        loads = site.eachSlot().<List<Load>>mapToObj(slot -> new ArrayList<>()).toList();
        corrections = site.eachSlot()
                .<List<Linear>>mapToObj(slot -> new ArrayList<>())
                .toList();
        machine.states()
                .forEach(state -> state.settings().stream()
                        .filter(setting -> pools.standsForItsPool(setting.product()))
                        .forEach(setting -> offer(state, setting)));
    }

    Machine machine() {
        return machine;
    }

    StateFlow flow() {
        return flow;
    }

    Stream<Making> makings() {
        return makings.stream();
    }

    Stream<Making> makings(String product) {
        return makings().filter(making -> making.setting().product().equals(product));
    }

    Linear makes(String product, int slot) {
        return Linear.sum(makings(product).map(making -> making.on().get(slot))).within(0, 1);
    }

    /** In how many slots the machine works this way. */
    Linear slotsOf(Making making) {
        return totals.computeIfAbsent(making, key -> {
            Linear total = site.program().integer(0, site.slots());
            site.program().equal(total, Linear.sum(making.on()), new Trace("output", machine.location()));
            return total;
        });
    }

    /** For each of the plan's products, the most that it makes in a slot. */
    double[] lots() {
        return site.plan().products().stream()
                .mapToDouble(product -> machine.states().stream()
                        .flatMap(state -> state.settings().stream())
                        .filter(setting -> setting.product().equals(product.name()))
                        .mapToDouble(setting -> setting.fastest().rate() * site.hours())
                        .max()
                        .orElse(0))
                .toArray();
    }

    void occupy(String state, int slot, Linear on, double power) {
        loads.get(slot).add(new Load(state, on, on.times(power), power));
    }

    /** While {@code on}, the machine draws this share of the state's power. */
    void scalePower(Machine.State state, int slot, Linear on, double share) {
        corrections.get(slot).add(on.times(state.power().at(slot) * (share - 1)));
        greatestShare = Math.max(greatestShare, share);
    }

    /** A producing state holds exactly one product or operation. To be called once all are known. */
    void occupyProducingStates() {
        machine.states().stream()
                .filter(Machine.State::produces)
                .forEach(state -> site.eachSlot()
                        .forEach(slot -> site.program()
                                .equal(
                                        Linear.sum(loads.get(slot).stream()
                                                .filter(load -> load.state().equals(state.name()))
                                                .map(Load::on)),
                                        flow.in(state.name(), slot),
                                        new Trace("work", state.location()))));
    }

    /** Adds nothing to the meaning. A relaxation would make all output with a part of the machine, and pay for a part of a start. */
    void startToProduce() {
        Machine.State initial = machine.state(machine.initial().state());
        if (initial.produces() || StateFlow.movesFreely(machine) || totals.isEmpty()) {
            return;
        }
        Trace trace = new Trace("work", machine.location());
        Linear used = site.program().integer(0, 1);
        site.program()
                .atMost(
                        Linear.sum(makings().filter(totals::containsKey).map(this::slotsOf)),
                        used.times(site.slots()),
                        trace);
        site.program()
                .atMost(
                        used,
                        Linear.sum(initial.successors().stream()
                                .flatMap(next -> site.eachSlot().mapToObj(slot -> flow.entering(next, slot)))),
                        trace);
    }

    Linear power(int slot) {
        Linear waiting = flow.weighted(
                slot, state -> state.produces() ? 0 : state.power().at(slot));
        double most = Math.max(
                waiting.high() * greatestShare,
                loads.get(slot).stream().mapToDouble(Load::most).max().orElse(0));
        return waiting.plus(Linear.sum(loads.get(slot).stream().map(Load::power)))
                .plus(Linear.sum(corrections.get(slot)))
                .within(0, most);
    }

    /** States and products, with each pool's first product standing for all of it. */
    List<Activity> read(double[] values) {
        return site.eachSlot()
                .mapToObj(slot -> makings()
                        .filter(making -> making.on().get(slot).isOn(values))
                        .findFirst()
                        .map(making -> {
                            Machine.Setting setting = making.setting();
                            double speed = setting.slowest().speed()
                                    + making.faster().get(slot).valueIn(values)
                                            * (setting.fastest().speed()
                                                    - setting.slowest().speed());
                            return Activity.making(
                                    making.state(), setting.product(), Double.parseDouble(Numbers.plain(speed)));
                        })
                        .orElseGet(() -> Activity.in(machine.states().stream()
                                .map(Machine.State::name)
                                .filter(state -> flow.in(state, slot).isOn(values))
                                .findFirst()
                                .orElseThrow())))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private void offer(Machine.State state, Machine.Setting setting) {
        Program program = site.program();
        Making making = new Making(
                state.name(),
                setting,
                site.perSlot(slot -> program.option(machine.name(), slot)),
                site.perSlot(slot -> program.continuous(setting.isContinuous() ? 1 : 0)));
        makings.add(making);
        site.eachSlot().forEach(slot -> {
            Linear on = making.on().get(slot);
            Linear faster = making.faster().get(slot);
            double low = setting.slowest().power().at(slot);
            double high = setting.fastest().power().at(slot);
            if (setting.isContinuous()) {
                program.atMost(faster, on, new Trace("speed", state.location()));
            }
            loads.get(slot)
                    .add(new Load(state.name(), on, on.times(low).plus(faster.times(high - low)), Math.max(low, high)));
        });
    }
}
