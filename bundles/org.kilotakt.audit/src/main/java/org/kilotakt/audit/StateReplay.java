package org.kilotakt.audit;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Span;

/** A machine keeps to its transitions and durations, and pays for its states. */
final class StateReplay {
    private final Shopfloor.Track track;
    private final Machine machine;
    private final Ledger ledger;
    private final Findings findings;

    StateReplay(Shopfloor.Track track, Ledger ledger, Findings findings) {
        this.track = track;
        this.ledger = ledger;
        this.findings = findings;
        machine = track.machine();
    }

    void replay() {
        Machine.Initial initial = machine.initial();
        Machine.State before = machine.state(initial.state());
        if (track.stateAt(0) != before) {
            lasts(before, new Span(0, 0), initial.leastSlots(), initial.mostSlots());
        }
        for (Span stay : track.stays()) {
            Machine.State state = track.stateAt(stay.from());
            if (state == before) {
                lasts(state, stay, initial.leastSlots(), initial.mostSlots());
            } else {
                enter(before, state, stay);
            }
            Ledger.Line time = new Ledger.Line(Measure.SETUP_COST, "Time in " + state.name(), "h");
            stay.slots()
                    .filter(slot -> state.expense().perHour().at(slot) != 0)
                    .forEach(slot -> ledger.always()
                            .pay(
                                    time,
                                    slot,
                                    ledger.slotHours(),
                                    state.expense().perHour().at(slot)));
            before = state;
        }
        keepsClosures();
        machine.states().forEach(state -> state.quotas().forEach(quota -> keepsQuota(state, quota)));
        if (machine.last() != null && !before.name().equals(machine.last())) {
            findings.add(
                    "final-state",
                    null,
                    machine.name() + " ends in " + before.name() + ", not in " + machine.last(),
                    machine.location());
        }
    }

    private void keepsClosures() {
        IntStream.range(0, track.slots())
                .forEach(slot -> machine.closureIn(slot)
                        .filter(closure ->
                                !closure.state().equals(track.at(slot).state()))
                        .ifPresent(closure -> findings.add(
                                "closed",
                                slot,
                                machine.name() + " is closed, so it must be in " + closure.state(),
                                closure.location())));
    }

    private void keepsQuota(Machine.State state, Machine.Quota quota) {
        for (Span period : quota.periods()) {
            long starts = period.slots()
                    .filter(slot -> track.stateAt(slot) == state
                            && !state.name()
                                    .equals(
                                            slot == 0
                                                    ? machine.initial().state()
                                                    : track.at(slot - 1).state()))
                    .count();
            if (starts > quota.most()) {
                findings.add(
                        "starts",
                        period.from(),
                        machine.name() + " enters " + state.name() + " " + starts + " times, but may only "
                                + quota.most(),
                        quota.location());
            }
        }
    }

    private void enter(Machine.State before, Machine.State state, Span stay) {
        if (!before.successors().contains(state.name())) {
            findings.add(
                    "transition",
                    stay.from(),
                    machine.name() + " cannot go from " + before.name() + " to " + state.name(),
                    before.location());
        }
        if (machine.changeover() == null || !machine.changeover().times(state.name())) {
            lasts(state, stay, state.stay().leastSlots(), state.stay().mostSlots());
        }
        double cost = state.expense().perEntry().at(stay.from());
        if (cost != 0) {
            ledger.always()
                    .pay(new Ledger.Line(Measure.SETUP_COST, "Entering " + state.name(), "×"), stay.from(), 1, cost);
        }
    }

    private void lasts(Machine.State state, Span stay, int least, @Nullable Integer most) {
        boolean mayGoOn = stay.to() == track.slots()
                && state.name().equals(machine.initial().state())
                && !state.stay().exact();
        if (stay.length() < least && !mayGoOn) {
            findings.add(
                    "duration",
                    stay.from(),
                    machine.name() + " stays in " + state.name() + " for " + stay.length() + " slots, but needs "
                            + least,
                    state.location());
        } else if (most != null && stay.length() > most) {
            findings.add(
                    "duration",
                    stay.from(),
                    machine.name() + " stays in " + state.name() + " for " + stay.length() + " slots, but may only for "
                            + most,
                    state.location());
        }
    }
}
