package org.kilotakt.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.routine.Cycle;

/** One machine's round through its items. */
final class CycleReplay {
    private final Cycle cycle;
    private final Round round;
    private final Round.Lane lane;
    private final RoundLedger ledger;
    private final Map<String, Cycle.Item> items = new HashMap<>();

    CycleReplay(Cycle cycle, Round round, RoundLedger ledger) {
        this.cycle = cycle;
        this.round = round;
        this.ledger = ledger;
        lane = round.lanes().get(0);
        cycle.items().forEach(item -> items.put(item.name(), item));
    }

    void replay() {
        ledger.draw(
                lane,
                cycle.standby(),
                this::power,
                phase -> cycle.setupsInPeak() || phase.state() != Round.State.SETUP,
                cycle.location());
        Double length = cycle.length();
        ledger.require(
                length == null || Tolerance.same(length, round.hours()),
                "length",
                "the cycle takes " + Violations.number(round.hours()) + " h, not the length that the plan gives",
                cycle.location());
        List<Round.Phase> phases = lane.phases();
        double setups = 0;
        for (int index = 0; index < phases.size(); index++) {
            Round.Phase run = phases.get(index);
            if (run.state() == Round.State.MAKING) {
                Cycle.Item item = itemOf(run);
                Round.Phase before = phases.get(Math.floorMod(index - 1, phases.size()));
                double prepared =
                        before.state() == Round.State.SETUP && before.item().equals(item.name()) ? before.hours() : 0;
                ledger.require(
                        !Tolerance.exceeds(item.setup().hours(), prepared),
                        "setup",
                        item.name() + " has too little time to be set up",
                        item.location());
                ledger.checkRate(run, item.name(), item.rates(), item.location());
                setups += item.setup().cost();
            }
        }
        ledger.charge(Measure.SETUP_COST, "Set-ups", lane.runs().size(), "per h", setups);
        Map<String, List<Cycle.Item>> byUnit = cycle.items().stream()
                .collect(Collectors.groupingBy(Cycle.Item::unit, TreeMap::new, Collectors.toList()));
        byUnit.forEach((unit, alike) -> hold(alike, unit, byUnit.size() == 1 ? "Holding" : "Holding of " + unit));
    }

    private void hold(List<Cycle.Item> alike, String unit, String label) {
        double held = 0;
        double holding = 0;
        for (Cycle.Item item : alike) {
            List<Round.Phase> runs = lane.runs().stream()
                    .filter(run -> run.item().equals(item.name()))
                    .toList();
            double stock = ledger.keep(
                    item.name(),
                    item.unit(),
                    runs,
                    item.demand(),
                    lane.phases().get(0).from(),
                    item.location());
            held += stock;
            holding += stock * item.holding();
        }
        ledger.charge(Measure.HOLDING_COST, label, held, unit, holding);
    }

    private double power(Round.Phase phase) {
        Cycle.Item item = itemOf(phase);
        return phase.state() == Round.State.SETUP
                ? item.setup().power()
                : cycle.standby().idlePower() + item.energy() * phase.rate();
    }

    private Cycle.Item itemOf(Round.Phase phase) {
        Cycle.Item item = items.get(phase.item());
        if (item == null) {
            throw new IllegalArgumentException("it has an item " + phase.item() + ", which the plan does not");
        }
        return item;
    }
}
