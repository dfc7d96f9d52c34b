package org.kilotakt.study.rolling;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Machine;
import org.kilotakt.model.OpenEnd;
import org.kilotakt.model.Service;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;

/** A machine in one window. Its state, the time in it, its speed, its set-up, and its starts and running hours so far carry over. */
record WindowMachine(ScheduleSoFar past, Span span) {
    /** @param cut the machine with its profiles cut to the window */
    Machine of(Machine machine, Machine cut) {
        Changeover changeover = cut.changeover();
        Machine window = cut.withStates(state -> state.with(Machine.State::quotas, quotasLeft(machine, state))
                        .with(
                                Machine.State::services,
                                state.services().stream()
                                        .map(service -> counted(machine, state, service))
                                        .toList()))
                .with(Machine::initial, initial(machine))
                .with(Machine::last, isLast() ? machine.last() : null)
                .with(
                        Machine::changeover,
                        changeover == null || span.from() == 0
                                ? changeover
                                : changeover.with(Changeover::opening, past.setupOf(machine)))
                .with(
                        Machine::closures,
                        cut.closures().stream()
                                .filter(closure -> closure.share().max() > 0)
                                .toList());
        return window.withStates(state -> endingInTime(machine, window, state));
    }

    /** A window has its own initial state and sees only its own costs, so it may cut stays short that the plan may not. */
    private Machine.State endingInTime(Machine machine, Machine window, Machine.State state) {
        int slots = past.plan.slots();
        return new Span(slots - state.stay().leastSlots() + 1, slots)
                .seenFrom(span)
                .filter(late ->
                        OpenEnd.cutsShort(window, state) && !OpenEnd.cutsShort(machine, machine.state(state.name())))
                .map(late -> state.with(
                        Machine.State::quotas,
                        Joined.append(state.quotas(), new Machine.Quota(0, List.of(late), state.location()))))
                .orElse(state);
    }

    private Machine.Initial initial(Machine machine) {
        List<Activity> before = past.activitiesOf(machine);
        Machine.Initial first = machine.initial();
        if (before.isEmpty() || machine.divides()) {
            return first;
        }
        String state = before.get(before.size() - 1).state();
        int held = 0;
        while (held < before.size()
                && before.get(before.size() - 1 - held).state().equals(state)) {
            held++;
        }
        boolean neverLeft = held == before.size() && state.equals(first.state());
        Machine.Stay stay = machine.state(state).stay();
        Integer most = neverLeft ? first.mostSlots() : stay.mostSlots();
        return new Machine.Initial(
                state,
                Math.max(0, (neverLeft ? first.leastSlots() : stay.leastSlots()) - held),
                most == null ? null : most - held,
                machine.state(state).ramp() == null
                        ? null
                        : before.get(before.size() - 1).speed());
    }

    private Service counted(Machine machine, Machine.State state, Service service) {
        double hours = service.soFar();
        String last = machine.initial().state();
        for (Activity activity : past.activitiesOf(machine)) {
            boolean enters = activity.state().equals(state.name()) && !last.equals(state.name());
            hours = enters ? 0 : hours + (service.states().contains(activity.state()) ? past.plan.slotHours() : 0);
            last = activity.state();
        }
        return service.with(Service::soFar, hours);
    }

    private List<Machine.Quota> quotasLeft(Machine machine, Machine.State state) {
        List<Machine.Quota> quotas = new ArrayList<>();
        for (Machine.Quota quota : state.quotas()) {
            Map<Integer, List<Span>> byRest = new LinkedHashMap<>();
            quota.periods()
                    .forEach(period -> period.seenFrom(span)
                            .ifPresent(part -> byRest.computeIfAbsent(
                                            quota.most() - startsSince(period.from(), machine, state),
                                            key -> new ArrayList<>())
                                    .add(part)));
            byRest.forEach((rest, periods) -> quotas.add(new Machine.Quota(rest, periods, quota.location())));
        }
        return quotas;
    }

    private int startsSince(int first, Machine machine, Machine.State state) {
        List<Activity> before = past.activitiesOf(machine);
        return (int) IntStream.range(first, before.size())
                .filter(slot -> before.get(slot).state().equals(state.name())
                        && !state.name()
                                .equals(
                                        slot == 0
                                                ? machine.initial().state()
                                                : before.get(slot - 1).state()))
                .count();
    }

    private boolean isLast() {
        return span.to() == past.plan.slots();
    }
}
