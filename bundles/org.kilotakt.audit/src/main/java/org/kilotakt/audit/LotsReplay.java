package org.kilotakt.audit;

import java.util.Locale;
import java.util.stream.Stream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.result.Trace;
import org.kilotakt.model.routine.Lots;

/** One lot's way through two stages. */
final class LotsReplay {
    private final Lots lots;
    private final Round round;
    private final Round.Lane first;
    private final Round.Lane second;
    private final RoundLedger ledger;

    LotsReplay(Lots lots, Round round, RoundLedger ledger) {
        this.lots = lots;
        this.round = round;
        this.ledger = ledger;
        first = round.lanes().get(0);
        second = round.lanes().get(1);
        if (first.runs().isEmpty() || second.runs().size() != 1 || round.shipments() > Lots.MOST_SHIPMENTS) {
            throw new IllegalArgumentException("it is not the round of one lot");
        }
    }

    void replay() {
        work(first, lots.first());
        work(second, lots.second());
        Lots.Batching batching = first.runs().size() > 1 ? Lots.Batching.INTERRUPTED : Lots.Batching.CONTINUOUS;
        ledger.require(
                round.shipments() == 1
                        || lots.batchings().contains(batching)
                        || Tolerance.same(
                                first.runs().get(0).rate(), second.runs().get(0).rate()),
                "batches",
                "the batches are " + batching.name().toLowerCase(Locale.ROOT),
                lots.location());
        ledger.charge(Measure.SETUP_COST, "Set-ups", 1, "per h", lots.setupCost());
        ledger.charge(
                Measure.SETUP_COST, "Shipments", round.shipments(), "per h", round.shipments() * lots.shipmentCost());
        checkShipments();
        Trace.Points between = new Trace.Points();
        Stream.concat(first.runs().stream(), second.runs().stream())
                .flatMap(run -> Stream.of(run.from(), run.to()))
                .sorted()
                .forEach(hour -> between.add(hour, madeBy(first, hour) - madeBy(second, hour)));
        double waiting = ledger.keep(between.named("after " + lots.first().name(), lots.unit()));
        double finished = ledger.keep(
                "after " + lots.second().name(),
                lots.unit(),
                second.runs(),
                lots.demand(),
                second.phases().get(0).from(),
                lots.location());
        ledger.charge(
                Measure.HOLDING_COST,
                "Holding",
                waiting + finished,
                lots.unit(),
                waiting * lots.first().holding() + finished * lots.second().holding());
    }

    private void work(Round.Lane lane, Lots.Station station) {
        ledger.draw(
                lane,
                station.standby(),
                phase -> station.standby().idlePower() + station.energy() * phase.rate(),
                any -> true,
                station.location());
        lane.runs().forEach(run -> ledger.checkRate(run, station.name(), station.rates(), station.location()));
        double working = lane.runs().stream().mapToDouble(Round.Phase::hours).sum();
        ledger.require(
                !lots.gapsFitRestarts()
                        || !Tolerance.exceeds(working + station.standby().restartHours(), round.hours()),
                "restart",
                "a lot leaves " + station.name() + " too little time for a restart",
                station.location());
    }

    /** The second stage may begin a shipment only when the first has finished it. */
    private void checkShipments() {
        Round.Phase run = second.runs().get(0);
        for (int shipment = 0; shipment < round.shipments(); shipment++) {
            double ready = madeBy(first, run.from() + run.hours() * shipment / round.shipments());
            ledger.require(
                    !Tolerance.exceeds(run.amount() * (shipment + 1) / round.shipments(), ready),
                    "shipment",
                    "shipment " + (shipment + 1) + " is begun before it has arrived",
                    lots.second().location());
        }
        ledger.require(
                !Tolerance.exceeds(madeBy(first, Double.MAX_VALUE), run.amount()),
                "shipment",
                lots.first().name() + " makes more than " + lots.second().name() + " takes",
                lots.first().location());
    }

    private static double madeBy(Round.Lane lane, double hour) {
        return lane.phases().stream()
                .mapToDouble(phase -> phase.rate() * Math.max(0, Math.min(hour, phase.to()) - phase.from()))
                .sum();
    }
}
