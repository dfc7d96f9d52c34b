package org.kilotakt.study.rolling;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;

/** A machine in one window. Its state, the time in it, its set-up and its starts so far carry over. */
record MachineExcerpt(Past past, Span span) {

    Machine of(Machine machine) {
        Changeover changeover = machine.changeover();
        Machine.Initial initial = initial(machine);
        return new Machine(
                machine.name(),
                machine.states().stream()
                        .map(state -> state(machine, state, initial))
                        .toList(),
                initial,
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

    private Machine.State state(Machine machine, Machine.State state, Machine.Initial initial) {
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
        Machine.Stay stay = state.stay();
        // A stay in the initial state may outlast the horizon, but the whole plan has another initial state than this
        // window.
        if (isLast()
                && state.name().equals(initial.state())
                && !state.name().equals(machine.initial().state())
                && stay.leastSlots() > 1) {
            quotas.add(new Machine.Quota(
                    0,
                    List.of(new Span(Math.max(0, span.length() - stay.leastSlots() + 1), span.length())),
                    state.location()));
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
                stay,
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
