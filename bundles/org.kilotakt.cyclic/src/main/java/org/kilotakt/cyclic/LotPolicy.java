package org.kilotakt.cyclic;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.kilotakt.model.routine.Lots;
import org.kilotakt.model.routine.Standby;

/** How the first stage batches, and how each stage rests between lots. */
public record LotPolicy(Lots.Batching batching, Standby.Rest first, Standby.Rest second) {
    public static List<LotPolicy> allOf(Lots lots) {
        return lots.batchings().stream()
                .flatMap(batching -> lots.first().standby().rests().stream()
                        .flatMap(first -> lots.second().standby().rests().stream()
                                .map(second -> new LotPolicy(batching, first, second))))
                .toList();
    }

    /**
     * The numbers of shipments are tried in the order of what they would cost if restarts took no time, until that is no
     * better than the best so far.
     */
    public RoundCandidate best(Lots lots, ObjectiveCoefficients prices) {
        List<LotSizing> sizings = IntStream.rangeClosed(1, Lots.MOST_SHIPMENTS)
                .mapToObj(shipments -> new LotSizing(lots, this, shipments, prices))
                .sorted(Comparator.comparingDouble(LotSizing::ideal))
                .toList();
        RoundCandidate best = sizings.get(0).best(Double.POSITIVE_INFINITY);
        double bound = requireNonNull(best.bound());
        for (LotSizing sizing : sizings.subList(1, sizings.size())) {
            if (sizing.ideal() < best.value()) {
                RoundCandidate other = sizing.best(best.value());
                bound = Math.min(bound, requireNonNull(other.bound()));
                best = other.value() < best.value() ? other : best;
            }
        }
        return new RoundCandidate(best.policy(), best.round(), best.value(), Math.min(bound, best.value()));
    }

    @Override
    public String toString() {
        return (batching + ", " + first + ", " + second).toLowerCase(Locale.ROOT);
    }
}
