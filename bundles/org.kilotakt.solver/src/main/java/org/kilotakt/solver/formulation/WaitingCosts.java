package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Waiting;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.RowOrigin;

/** What a machine draws and costs in the rest of a slot in which its work has ended. */
final class WaitingCosts {
    private final TimetableContext site;
    private final Machine machine;
    private final StateFlow flow;
    private final RowOrigin origin;

    WaitingCosts(TimetableContext site, Machine machine, StateFlow flow) {
        this.site = site;
        this.machine = machine;
        this.flow = flow;
        origin = new RowOrigin("wait", machine.name(), machine.location());
    }

    /**
     * Returns its mean power.
     *
     * @param unseen the part of what a gauge looks at that lies after the work in this state
     */
    Linear after(Machine.State work, int slot, Function<Gauge, Linear> unseen) {
        Linear spare = unseen.apply(Gauge.MEAN);
        Map<String, Linear> chances = new LinkedHashMap<>();
        if (spare.size() > 0 && slot + 1 == site.slots()) {
            Waiting.paidAfter(machine, work, null).ifPresent(state -> chances.put(state.name(), Linear.ONE));
        } else if (spare.size() > 0) {
            machine.states()
                    .forEach(next -> Waiting.paidAfter(machine, work, next)
                            .ifPresent(state ->
                                    chances.merge(state.name(), flow.in(next.name(), slot + 1), Linear::plus)));
        }
        List<Linear> powers = new ArrayList<>();
        chances.forEach((name, taken) -> {
            Machine.State state = machine.state(name);
            UnaryOperator<Linear> ifTaken = part -> site.program()
                    .positivePart(part.within(0, 1).plus(taken.within(0, 1)).plus(-1), origin);
            Linear share = ifTaken.apply(spare);
            double power = state.power().at(slot);
            powers.add(share.times(power));
            site.bursts()
                    .add(
                            slot,
                            gauge -> gauge == Gauge.METER && site.plan().meterIntervalsPerSlot() == 1
                                    ? Linear.ZERO
                                    : ifTaken.apply(unseen.apply(gauge))
                                            .minus(share)
                                            .times(power));
            site.materials().use(state.uses(), slot, share.times(site.hours()));
            site.accounts()
                    .inSlot(
                            Measure.SETUP_COST,
                            slot,
                            share.times(state.expense().perHour().at(slot) * site.hours()));
        });
        return Linear.sum(powers);
    }
}
