package org.kilotakt.study.rolling;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.OpenEnd;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;

/** A machine in one window. Its state, the time in it, its set-up and its starts so far carry over. */
record MachineExcerpt(Past past, Span span) {

    Machine of(Machine machine) {
        Changeover changeover = machine.changeover();
        Machine window = new Machine(
                machine.name(),
                machine.states().stream().map(state -> state(machine, state)).toList(),
                initial(machine),
                isLast() ? machine.last() : null,
                changeover == null || span.from() == 0
                        ? changeover
                        : new Changeover(
                                changeover.states(),
                                changeover.atShiftStart(),
                                past.setupOf(machine),
                                changeover.pairs(),
                                changeover.otherSetups(),
                                changeover.location()),
                machine.inputs(),
                machine.closures().stream()
                        .map(closure -> new Machine.Closure(
                                closure.state(), closure.share().within(span), closure.location()))
                        .filter(closure -> closure.share().max() > 0)
                        .toList(),
                machine.places(),
                machine.slots(),
                machine.location());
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
                        state.stay(),
                        state.expense(),
                        Stream.concat(
                                        state.quotas().stream(),
                                        Stream.of(new Machine.Quota(0, List.of(late), state.location())))
                                .toList()))
                .orElse(state);
    }

    static Map<String, Profile> cut(Map<String, Profile> uses, Span span) {
        Map<String, Profile> cut = new LinkedHashMap<>(uses);
        cut.replaceAll((material, rate) -> rate.within(span));
        return cut;
    }

    private Machine.Initial initial(Machine machine) {
        List<Activity> before = past.activitiesOf(machine);
        Machine.Initial first = machine.initial();
        if (before.isEmpty() || machine.slots() == Machine.Slots.DIVIDED) {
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
                most == null ? null : most - held);
    }

    private Machine.State state(Machine machine, Machine.State state) {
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
        Machine.Expense expense = state.expense();
        return new Machine.State(
                state.name(),
                state.power().within(span),
                state.produces(),
                state.settings().stream()
                        .map(each -> new Machine.Setting(
                                each.product(),
                                pace(each.slowest()),
                                pace(each.fastest()),
                                each.batchSlots(),
                                each.filled()))
                        .toList(),
                state.stay(),
                new Machine.Expense(
                        expense.perEntry().within(span), expense.perHour().within(span), expense.crew()),
                state.successors(),
                cut(state.uses(), span),
                state.needs(),
                quotas,
                state.location());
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

    private Machine.Pace pace(Machine.Pace pace) {
        return new Machine.Pace(pace.speed(), pace.rate(), pace.power().within(span), cut(pace.uses(), span));
    }

    private boolean isLast() {
        return span.to() == past.plan.slots();
    }
}
