package org.kilotakt.audit;

import java.util.Map;
import java.util.function.Function;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.SpeedCurve;
import org.kilotakt.model.Tolerance;

/** What one machine draws and uses up, for the time that its work and its stays really take. */
final class PowerDraw {
    private final Plan plan;
    private final StockReplay stocks;
    private final PowerWithinSlots withinSlots;
    private final Ledger ledger;
    private final SpanSums drawn = new SpanSums();

    PowerDraw(Plan plan, StockReplay stocks, PowerWithinSlots withinSlots, Ledger ledger) {
        this.plan = plan;
        this.stocks = stocks;
        this.withinSlots = withinSlots;
        this.ledger = ledger;
    }

    /** Over each slot. */
    Profile mean() {
        return drawn.profile(plan.slots());
    }

    /** @param share of the state's time that a changeover takes */
    void stay(Machine.State state, Span slots, double share) {
        double filled = state.stay().filled();
        draw(state.power(), state.uses(), slots, share);
        withinSlots.add(slots, state.power(), 1 / filled, share * filled);
        leaveEarly(state, slots, share);
    }

    /** @param worked the slots that it has run before these */
    void operation(Job.Way way, int worked, Span slots, double share) {
        int from = slots.from();
        int phaseEnd = from - worked;
        for (Job.Phase phase : way.phases()) {
            phaseEnd += phase.slots();
            Span part = new Span(from, Math.max(from, Math.min(slots.to(), phaseEnd)));
            draw(phase.power(), way.uses(), part, share);
            withinSlots.add(part, phase.power(), 1, share);
            from = part.to();
        }
        draw(way.power(), way.uses(), new Span(from, slots.to()), share);
        withinSlots.add(new Span(from, slots.to()), way.power(), 1, share);
    }

    /** @param part how far the speed is on the way from the slowest to the fastest */
    void run(Machine.State state, Machine.Setting setting, Span slots, double part, double share) {
        Machine.Pace low = setting.slowest();
        Machine.Pace high = setting.fastest();
        if (!setting.curve().isEmpty()) {
            runOnCurve(setting, slots, part);
            return;
        }
        draw(low.power(), low.uses(), slots, share * (1 - part));
        draw(high.power(), high.uses(), slots, share * part);
        leaveEarly(state, slots, share);
        if (share < 1 || setting.filled() < 1) {
            Function<Double, Profile> at =
                    speed -> low.power().times(1 - speed).plus(high.power().times(speed));
            // A slot that ends early counts as at the fastest speed, as it does in the solver.
            Profile running =
                    at.apply(Tolerance.exceeds(1 - share, 0) ? 1 : part).times(1 / setting.filled());
            withinSlots.addRun(slots, running, at.apply(part).times(share), share * setting.filled());
        }
    }

    /** Such a run never ends early. */
    private void runOnCurve(Machine.Setting setting, Span slots, double part) {
        double[] weights = SpeedCurve.weights(setting.curve().size(), part);
        for (int point = 0; point < weights.length; point++) {
            drawn.add(slots, setting.curve().get(point), weights[point]);
            withinSlots.add(slots, setting.curve().get(point), weights[point] / setting.filled(), setting.filled());
        }
        use(setting.slowest().uses(), slots, 1 - part);
        use(setting.fastest().uses(), slots, part);
    }

    private void use(Map<String, Profile> uses, Span slots, double share) {
        uses.forEach((material, rate) -> stocks.use(material, slots, rate, share * ledger.slotHours()));
    }

    /** @param worked the part of the slot before the wait */
    void waitIn(Machine.State state, Span slots, double worked) {
        draw(state.power(), state.uses(), slots, 1 - worked);
        withinSlots.add(slots, state.power(), -1, worked);
        payForTime(state, slots, 1 - worked);
    }

    /** Takes back the state's cost by the hour for the rest of each slot. */
    void leaveEarly(Machine.State state, Span slots, double share) {
        payForTime(state, slots, share - 1);
    }

    private void payForTime(Machine.State state, Span slots, double share) {
        if (share != 0 && state.expense().perHour().max() > 0) {
            Ledger.Line time = StateReplay.timeIn(state);
            slots.slots()
                    .forEach(slot -> ledger.always()
                            .pay(
                                    time,
                                    slot,
                                    share * ledger.slotHours(),
                                    state.expense().perHour().at(slot)));
        }
    }

    private void draw(Profile power, Map<String, Profile> uses, Span slots, double share) {
        use(uses, slots, share);
        drawn.add(slots, power, share);
    }
}
