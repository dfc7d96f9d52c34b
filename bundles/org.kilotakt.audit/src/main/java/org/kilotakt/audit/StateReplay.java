package org.kilotakt.audit;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.OpenEnd;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Service;
import org.kilotakt.model.Span;

/** A machine keeps to its transitions and durations, and pays for its states. */
final class StateReplay {
    private final Plan plan;
    private final MachineStays track;
    private final Machine machine;
    private final Ledger ledger;
    private final Violations violations;

    StateReplay(Plan plan, MachineStays track, Ledger ledger, Violations violations) {
        this.plan = plan;
        this.track = track;
        this.ledger = ledger;
        this.violations = violations;
        machine = track.machine();
    }

    void replay() {
        Machine.Initial initial = machine.initial();
        Machine.State before = machine.state(initial.state());
        if (track.stays().get(0).state() != before) {
            lasts(before, new Span(0, 0), initial.leastSlots(), initial.mostSlots());
        }
        for (MachineStays.Stay stay : track.stays()) {
            if (stay.state() == before) {
                lasts(before, stay.slots(), initial.leastSlots(), initial.mostSlots());
            } else {
                enter(before, stay.state(), stay.slots());
            }
            payForTime(stay.state(), stay.slots());
            before = stay.state();
        }
        track.stays().forEach(this::keepsClosures);
        machine.states().forEach(state -> state.quotas().forEach(quota -> keepsQuota(state, quota)));
        machine.states().forEach(state -> state.services().forEach(service -> isServiced(state, service)));
        if (machine.last() != null && !before.name().equals(machine.last())) {
            violations.add(
                    "final-state",
                    null,
                    machine.name() + " ends in " + before.name() + ", not in " + machine.last(),
                    machine.location());
        }
    }

    static Ledger.Line timeIn(Machine.State state) {
        return new Ledger.Line(Measure.SETUP_COST, "Time in " + state.name(), "h");
    }

    private void payForTime(Machine.State state, Span stay) {
        Profile perHour = state.expense().perHour();
        for (int from = stay.from(), to; from < stay.to(); from = to) {
            to = perHour.endOfStep(from, stay.to());
            if (perHour.at(from) != 0) {
                ledger.always().pay(timeIn(state), new Span(from, to), ledger.slotHours(), perHour.at(from));
            }
        }
    }

    private void keepsClosures(MachineStays.Stay stay) {
        for (int from = stay.slots().from(), to; from < stay.slots().to(); from = to) {
            to = stay.slots().to();
            for (Machine.Closure closure : machine.closures()) {
                to = closure.share().endOfStep(from, to);
            }
            Machine.Closure closure = machine.closureIn(from).orElse(null);
            if (closure != null && !closure.state().equals(stay.state().name())) {
                String message = machine.name() + " is closed, so it must be in " + closure.state();
                IntStream.range(from, to).forEach(slot -> violations.add("closed", slot, message, closure.location()));
            }
        }
    }

    private void keepsQuota(Machine.State state, Machine.Quota quota) {
        BitSet entries = new BitSet();
        for (MachineStays.Stay stay : track.stays()) {
            if (enters(stay, state)) {
                entries.set(stay.slots().from());
            }
        }
        for (Span period : quota.periods()) {
            int starts = entries.get(period.from(), period.to()).cardinality();
            if (starts > quota.most()) {
                violations.add(
                        "starts",
                        period.from(),
                        machine.name() + " enters " + state.name() + " " + starts + " times, but may only "
                                + quota.most(),
                        quota.location());
            }
        }
    }

    private void isServiced(Machine.State state, Service service) {
        int left = service.firstSlots(plan.timeline());
        for (MachineStays.Stay stay : track.stays()) {
            if (enters(stay, state)) {
                left = service.slots(plan.timeline());
            } else if (service.states().contains(stay.state().name())) {
                if (left >= 0 && stay.slots().length() > left) {
                    violations.add(
                            "service",
                            stay.slots().from() + left,
                            machine.name() + " is due for " + state.name() + ", but stays in "
                                    + stay.state().name(),
                            state.location());
                }
                left -= stay.slots().length();
            }
        }
    }

    /** A stay that goes on from before the horizon is no entry. */
    private boolean enters(MachineStays.Stay stay, Machine.State state) {
        return stay.state() == state
                && (stay.slots().from() > 0
                        || !state.name().equals(machine.initial().state()));
    }

    private void enter(Machine.State before, Machine.State state, Span stay) {
        if (!before.successors().contains(state.name())
                && plan.failureOf(machine, stay.from()).isEmpty()) {
            violations.add(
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
        boolean failed = plan.failureOf(machine, stay.from())
                .or(() -> plan.failureOf(machine, stay.to()))
                .isPresent();
        if (stay.length() < least && !failed && !(stay.to() == track.slots() && OpenEnd.cutsShort(machine, state))) {
            violations.add(
                    "duration",
                    stay.from(),
                    machine.name() + " stays in " + state.name() + " for " + Violations.slots(stay.length())
                            + ", but needs " + least,
                    state.location());
        } else if (most != null && stay.length() > most) {
            violations.add(
                    "duration",
                    stay.from(),
                    machine.name() + " stays in " + state.name() + " for " + Violations.slots(stay.length())
                            + ", but may only for " + most,
                    state.location());
        }
    }
}
