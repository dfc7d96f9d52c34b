package org.kilotakt.audit;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule.Segment;

/** A machine that divides its slots: its products and changeovers fit into the hours in which it is open. */
final class PortionReplay {
    private final Plan plan;
    private final MachineStays track;
    private final Machine machine;
    private final StockReplay stocks;
    private final ResourceReplay resources;
    private final Ledger ledger;
    private final Violations violations;
    private final double slotHours;
    private @Nullable String setup;

    PortionReplay(
            Plan plan,
            MachineStays track,
            StockReplay stocks,
            ResourceReplay resources,
            Ledger ledger,
            Violations violations) {
        this.plan = plan;
        this.track = track;
        this.stocks = stocks;
        this.resources = resources;
        this.ledger = ledger;
        this.violations = violations;
        machine = track.machine();
        slotHours = ledger.slotHours();
        setup = track.schedule().openingSetup();
    }

    /** The mean over each slot. */
    Profile power(PowerWithinSlots withinSlots) {
        SetupReplay.checkOpening(track, violations);
        Profile.Builder power = new Profile.Builder();
        for (MachineStays.Stay stay : track.stays()) {
            for (Segment segment : stay.segments()) {
                Activity activity = segment.activity();
                while (power.slots() < segment.to()) {
                    int from = power.slots();
                    Span slots = new Span(from, activity.portions().isEmpty() ? segment.to() : from + 1);
                    violations.alikeIn(
                            slots, () -> power.until(slots.to(), replay(from, stay.state(), activity, withinSlots)));
                }
            }
        }
        return power.build();
    }

    private double replay(int slot, Machine.State state, Activity activity, PowerWithinSlots withinSlots) {
        Set<String> reached = new HashSet<>();
        double busy = 0;
        double making = 0;
        double energy = 0;
        double running = 0;
        for (Activity.Portion portion : activity.portions()) {
            busy += changeOver(portion, slot, reached) + portion.hours();
            making += portion.hours();
            double power = make(portion, slot);
            energy += power * portion.hours();
            running = Tolerance.exceeds(portion.hours(), 0) ? Math.max(running, power) : running;
        }
        double open = machine.openShare(slot) * slotHours;
        if (Tolerance.exceeds(busy, open)) {
            fault("work", slot, "is busy for " + Violations.number(busy) + " h, but has " + Violations.number(open));
        }
        if (activity.product() != null
                || !activity.tasks().isEmpty()
                || (state.produces() ? making <= 0 : making > 2 * Tolerance.around(0))) {
            fault("work", slot, "is not in the state that its portions need");
        }
        withinSlots.addDivided(slot, running, energy / slotHours);
        return energy / slotHours;
    }

    /** Returns the hours that it takes. */
    private double changeOver(Activity.Portion portion, int slot, Set<String> reached) {
        Changeover changeover = machine.changeover();
        String from = setup;
        setup = portion.product();
        double hours = 0;
        if (changeover != null && from != null && !from.equals(portion.product())) {
            Changeover.Pair pair = changeover.pair(from, portion.product()).orElse(null);
            if (pair == null || !reached.add(portion.product())) {
                fault(
                        "changeover",
                        slot,
                        "cannot change over to " + portion.product() + (pair == null ? "" : " twice in a slot"));
                return 0;
            }
            hours = pair.hours(plan.timeline());
            ledger.always().pay(SetupReplay.CHANGEOVERS, slot, 1, pair.cost());
            ledger.always().add(Measure.CHANGEOVER_TIME, slot, hours);
            for (String state : changeover.states()) {
                resources.take(machine.state(state).needs(), Span.only(slot), hours / slotHours);
            }
        }
        if (!Tolerance.same(hours, portion.changeoverHours())) {
            fault(
                    "changeover",
                    slot,
                    "takes " + Violations.number(hours) + " h to change over to " + portion.product());
        }
        return hours;
    }

    /** Returns the power that it takes. */
    private double make(Activity.Portion portion, int slot) {
        Machine.Setting setting = machine.settings()
                .filter(each -> each.product().equals(portion.product()))
                .findFirst()
                .orElse(null);
        if (setting == null || portion.hours() < 0) {
            fault(
                    "work",
                    slot,
                    "cannot make " + portion.product() + " for " + Violations.number(portion.hours()) + " h");
            return 0;
        }
        Machine.Pace pace = setting.fastest();
        stocks.make(setting, Span.only(slot), pace.rate() * portion.hours(), machine.inputsOf(portion.product()));
        stocks.takeTools(portion.product(), Span.only(slot), portion.hours() / slotHours);
        resources.takeFor(portion.product(), Span.only(slot), portion.hours() / slotHours);
        return pace.power().at(slot);
    }

    private void fault(String rule, int slot, String what) {
        violations.add(rule, slot, machine.name() + " " + what, machine.location());
    }
}
