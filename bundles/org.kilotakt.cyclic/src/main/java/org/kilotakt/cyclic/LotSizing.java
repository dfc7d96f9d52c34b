package org.kilotakt.cyclic;

import java.util.List;
import org.kilotakt.cyclic.StageRateRegion.Pace;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.model.routine.Lots;
import org.kilotakt.model.routine.Standby;

/**
 * The best lot size and rates for one policy and number of shipments. For a given lot size, cost and limits are linear in
 * the stages' hours per unit.
 */
final class LotSizing {
    private final Lots lots;
    private final LotPolicy policy;
    private final int shipments;
    private final ObjectiveCoefficients prices;
    private final StageRateRegion paces;
    /** Divided by the lot size, the cost per hour of what each lot needs once. */
    private final double perLot;

    private final double ideal;

    LotSizing(Lots lots, LotPolicy policy, int shipments, ObjectiveCoefficients prices) {
        this.lots = lots;
        this.policy = policy;
        this.shipments = shipments;
        this.prices = prices;
        paces = StageRateRegion.of(lots.first().rates(), lots.second().rates());
        double restarts = (policy.first() == Standby.Rest.OFF
                        ? lots.first().standby().restartEnergy()
                        : 0)
                + (policy.second() == Standby.Rest.OFF ? lots.second().standby().restartEnergy() : 0);
        perLot = lots.demand()
                * (prices.setup() * (lots.setupCost() + shipments * lots.shipmentCost()) + prices.energy() * restarts);
        ideal = paces.least(pace -> cost(pace, freeSize(pace)));
    }

    /** The least cost if restarts took no time. It is concave in the paces, so a corner has it. */
    double ideal() {
        return ideal;
    }

    /** @param cutOff a cost that is already known to be reached */
    RoundCandidate best(double cutOff) {
        Pace corner = paces.best(pace -> cost(pace, fittingSize(pace)));
        double known = cost(corner, fittingSize(corner));
        if (known <= ideal * (1 + 1e-12)) {
            return candidate(corner, fittingSize(corner), ideal);
        }
        IntervalBisection.Minimum minimum = IntervalBisection.minimize(
                new Interval(perLot / known, known / paces.least(this::holding)),
                (least, most) -> perLot / most + fitting(most).least(pace -> holding(pace) * least + energy(pace)),
                Math.min(known, cutOff));
        return Double.isFinite(minimum.value())
                ? candidate(fitting(minimum.at()).best(pace -> cost(pace, minimum.at())), minimum.at(), minimum.bound())
                : candidate(corner, fittingSize(corner), minimum.bound());
    }

    private double cost(Pace pace, double size) {
        return holding(pace) * size + perLot / size + energy(pace);
    }

    private double freeSize(Pace pace) {
        return Math.sqrt(perLot / holding(pace));
    }

    private double fittingSize(Pace pace) {
        return Math.max(
                freeSize(pace),
                Math.max(
                        restartHours(lots.first(), policy.first()) / firstGap(pace),
                        restartHours(lots.second(), policy.second()) / secondGap(pace)));
    }

    /** The paces at which a lot of this size leaves the time to restart. */
    private StageRateRegion fitting(double size) {
        return paces.where(pace -> size * firstGap(pace) - restartHours(lots.first(), policy.first()))
                .where(pace -> size * secondGap(pace) - restartHours(lots.second(), policy.second()));
    }

    private double restartHours(Lots.Station station, Standby.Rest rest) {
        return rest == Standby.Rest.OFF || lots.gapsFitRestarts()
                ? station.standby().restartHours()
                : 0;
    }

    /** Per unit of a lot, like the other times. A stage that is really switched off cannot use its pauses. */
    private double firstGap(Pace pace) {
        return 1 / lots.demand() - pace.first() - (policy.first() == Standby.Rest.OFF ? pauses(pace) : 0);
    }

    private double secondGap(Pace pace) {
        return 1 / lots.demand() - pace.second();
    }

    private double pauses(Pace pace) {
        return policy.batching() == Lots.Batching.INTERRUPTED
                ? (pace.second() - pace.first()) * (shipments - 1) / shipments
                : 0;
    }

    /** Per hour and unit of the lot size. */
    private double holding(Pace pace) {
        double ahead =
                policy.batching() == Lots.Batching.CONTINUOUS ? (shipments - 1) * (pace.second() - pace.first()) : 0;
        return prices.holding()
                * lots.demand()
                / 2
                * (lots.first().holding() * (pace.first() + pace.second() + ahead) / shipments
                        + lots.second().holding() * secondGap(pace));
    }

    private double energy(Pace pace) {
        double always = 1 / lots.demand();
        return prices.energy()
                * lots.demand()
                * (lots.first().energy()
                        + lots.second().energy()
                        + lots.first().standby().idlePower()
                                * (policy.first() == Standby.Rest.OFF ? pace.first() + pauses(pace) : always)
                        + lots.second().standby().idlePower()
                                * (policy.second() == Standby.Rest.OFF ? pace.second() : always));
    }

    private RoundCandidate candidate(Pace pace, double size, double bound) {
        double hours = size / lots.demand();
        int batches = pauses(pace) * size > 1e-9 * hours ? shipments : 1;
        PhaseSequence first = new PhaseSequence(0);
        for (int batch = 0; batch < batches; batch++) {
            first.add(Round.State.IDLE, "", batch == 0 ? 0 : (pace.second() - pace.first()) * size / shipments, 0);
            first.add(Round.State.MAKING, lots.name(), pace.first() * size / batches, 1 / pace.first());
        }
        first.restUntil(hours, policy.first(), lots.first().standby());
        double arrival = pace.first() * size / shipments;
        PhaseSequence second = new PhaseSequence(arrival);
        second.add(Round.State.MAKING, lots.name(), pace.second() * size, 1 / pace.second());
        second.restUntil(arrival + hours, policy.second(), lots.second().standby());
        return new RoundCandidate(
                policy.toString(),
                new Round(
                        hours,
                        shipments,
                        List.of(
                                first.of(lots.first().name()),
                                second.of(lots.second().name()))),
                cost(pace, size),
                bound);
    }
}
