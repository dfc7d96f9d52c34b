package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.OpenEnd;
import org.kilotakt.model.Service;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/** A machine's way through its states, as one unit of flow through slots and states. */
final class StateFlow {
    private final TimetableContext site;
    private final Program program;
    private final Machine machine;
    private final Map<String, List<Linear>> in = new HashMap<>();
    private final Map<String, List<Linear>> entering = new HashMap<>();

    StateFlow(TimetableContext site, Machine machine) {
        this.site = site;
        this.machine = machine;
        program = site.program();
        machine.states().forEach(state -> in.put(state.name(), offer(state)));
        if (machine.movesFreely()) {
            oneStatePerSlot();
        } else {
            followTransitions();
            machine.states().forEach(this::holdDuration);
            continueInitialStay();
            machine.states().forEach(this::limitStarts);
            machine.states().forEach(state -> state.services().forEach(service -> keepInterval(state, service)));
        }
        if (machine.last() != null) {
            program.equal(
                    in(machine.last(), site.slots() - 1),
                    Linear.ONE,
                    new RowOrigin("final-state", machine.name(), machine.location()));
        }
        payForStates();
        machine.states().stream()
                .filter(state -> state.expense().perEntry().max() > 0)
                .forEach(state -> program.addRedundant(() -> countEntries(state)));
    }

    private List<Linear> offer(Machine.State state) {
        RowOrigin origin = originOf(state);
        return site.perSlot(
                slot -> allows(state, slot) ? program.binary(origin.name(state.name(), slot)) : Linear.ZERO);
    }

    private RowOrigin originOf(Machine.State state) {
        return new RowOrigin("state", machine.name(), state.location());
    }

    /** This is redundant, but lets a solver branch on how often an entry is paid for. */
    private void countEntries(Machine.State state) {
        program.equal(
                program.integer(0, site.slots(), originOf(state).name("entries into " + state.name())),
                Linear.sum(site.eachSlot(), slot -> entering(state.name(), slot)),
                originOf(state));
    }

    Linear in(String state, int slot) {
        return requireNonNull(in.get(state)).get(slot);
    }

    /** Only for a machine that does not move freely. */
    Linear entering(String state, int slot) {
        return requireNonNull(entering.get(state)).get(slot);
    }

    boolean allows(Machine.State state, int slot) {
        return site.plan().allows(machine, state, slot);
    }

    /** The weight of the state that the machine is in. */
    Linear weighted(int slot, ToDoubleFunction<Machine.State> weight) {
        DoubleSummaryStatistics range =
                machine.states().stream().mapToDouble(weight).summaryStatistics();
        return Linear.sum(machine.states().stream()
                        .map(state -> in(state.name(), slot).times(weight.applyAsDouble(state))))
                .within(range.getMin(), range.getMax());
    }

    private void oneStatePerSlot() {
        site.eachSlot()
                .forEach(slot -> program.equal(
                        weighted(slot, state -> 1),
                        Linear.ONE,
                        new RowOrigin("state", machine.name(), machine.location())));
    }

    private void followTransitions() {
        machine.states().forEach(state -> entering.put(state.name(), new ArrayList<>()));
        site.eachSlot().forEach(slot -> {
            Map<String, Linear> entries = new HashMap<>();
            Map<String, Linear> exits = new HashMap<>();
            for (Machine.State from : machine.states()) {
                from.successors().stream()
                        .filter(to -> mayMove(from, machine.state(to), slot))
                        .forEach(to -> {
                            Linear move = program.implied(1, originOf(from).name(from.name() + " to " + to, slot));
                            entries.merge(to, move, Linear::plus);
                            exits.merge(from.name(), move, Linear::plus);
                        });
            }
            for (Machine.State state : machine.states()) {
                String name = state.name();
                Linear entry = entries.getOrDefault(name, Linear.ZERO).within(0, 1);
                Linear before = slot > 0
                        ? in(name, slot - 1)
                        : Linear.of(name.equals(machine.initial().state()) ? 1 : 0);
                requireNonNull(entering.get(name)).add(entry);
                program.equal(
                        in(name, slot),
                        before.plus(entry).minus(exits.getOrDefault(name, Linear.ZERO)),
                        new RowOrigin("transition", machine.name(), state.location()));
            }
        });
    }

    /** A stay must have room to finish, and a changeover passes through its states in order. */
    private boolean mayMove(Machine.State from, Machine.State to, int slot) {
        if (!allows(to, slot) || slot > 0 && !allows(from, slot - 1)) {
            return false;
        }
        if (slot + stayOf(to).leastSlots() > site.slots() && !OpenEnd.cutsShort(machine, to)) {
            return false;
        }
        Changeover changeover = machine.changeover();
        if (changeover == null) {
            return true;
        }
        int left = changeover.states().indexOf(from.name());
        int reached = changeover.states().indexOf(to.name());
        if (left >= 0 && left < changeover.states().size() - 1) {
            return reached == left + 1;
        }
        return reached < 0
                || reached == 0 && (!changeover.atShiftStart() || site.plan().startsShift(slot));
    }

    private Machine.Stay stayOf(Machine.State state) {
        return machine.changeover() != null && machine.changeover().times(state.name())
                ? Machine.Stay.ANY
                : state.stay();
    }

    /** The turn-on inequalities of Rajan and Takriti, and their counterpart for a longest stay. */
    private void holdDuration(Machine.State state) {
        RowOrigin origin = new RowOrigin("duration", machine.name(), state.location());
        List<Linear> entries = requireNonNull(entering.get(state.name()));
        Machine.Stay stay = stayOf(state);
        int opening = state.name().equals(machine.initial().state())
                ? Objects.requireNonNullElse(machine.initial().mostSlots(), site.slots())
                : 0;
        for (int slot = 0; slot < site.slots(); slot++) {
            program.atMost(TimetableContext.recent(entries, slot, stay.leastSlots()), in(state.name(), slot), origin);
            if (stay.mostSlots() != null && slot >= opening) {
                program.atMost(
                        in(state.name(), slot), TimetableContext.recent(entries, slot, stay.mostSlots()), origin);
            }
        }
    }

    private void limitStarts(Machine.State state) {
        for (Machine.Quota quota : state.quotas()) {
            quota.periods()
                    .forEach(period -> program.atMost(
                            Linear.sum(period.slots(), slot -> entering(state.name(), slot)),
                            Linear.of(quota.most()),
                            new RowOrigin("starts", machine.name(), quota.location())));
        }
    }

    /** The slots that count add up, and an entry takes them all off again. */
    private void keepInterval(Machine.State state, Service service) {
        RowOrigin origin = new RowOrigin("service", machine.name(), state.location());
        int most = service.slots(site.plan().timeline());
        Linear used = Linear.of(most - service.firstSlots(site.plan().timeline()));
        for (int slot = 0; slot < site.slots() && service.most() != null; slot++) {
            used = used.plus(weighted(slot, each -> service.states().contains(each.name()) ? 1 : 0));
            used = program.positivePart(used.minus(entering(state.name(), slot).times(most)), origin);
            program.atMost(used, Linear.of(most), origin);
            used = used.within(0, most);
        }
    }

    private void continueInitialStay() {
        Machine.State state = machine.state(machine.initial().state());
        RowOrigin origin = new RowOrigin("duration", machine.name(), state.location());
        int least = machine.initial().leastSlots();
        IntStream.range(0, Math.min(least, site.slots()))
                .forEach(slot -> program.equal(in(state.name(), slot), Linear.ONE, origin));
        if (state.stay().exact()) {
            program.atMost(Linear.of(least), Linear.of(site.slots()), origin);
        }
    }

    private void payForStates() {
        site.accounts()
                .perSlot(
                        Measure.SETUP_COST,
                        slot -> weighted(
                                slot, state -> state.expense().perHour().at(slot) * site.hours()));
        machine.states().stream()
                .filter(state -> state.expense().perEntry().max() > 0)
                .forEach(state -> site.accounts()
                        .perSlot(
                                Measure.SETUP_COST,
                                slot -> entering(state.name(), slot)
                                        .times(state.expense().perEntry().at(slot))));
    }
}
