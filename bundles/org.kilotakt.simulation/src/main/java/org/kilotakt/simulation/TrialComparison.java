package org.kilotakt.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.result.Significance;
import org.kilotakt.model.routine.Interval;

/** Tests whether learning and the buffer rules matter to a line's outcomes. */
public final class TrialComparison {
    private TrialComparison() {}

    /** @param ranked the best first; it is simulated once more, without learning */
    public static Significance of(List<LineTrial> ranked) {
        Map<Interval, List<Integer>> byShipment = new LinkedHashMap<>();
        IntStream.range(0, ranked.size())
                .forEach(place -> byShipment
                        .computeIfAbsent(ranked.get(place).shipment(), key -> new ArrayList<>())
                        .add(place));
        byShipment.values().removeIf(places -> places.size() < 2);
        List<Significance.Rules> rules = new ArrayList<>();
        List<Significance.Pair> pairs = new ArrayList<>();
        byShipment.forEach((shipment, places) -> {
            rules.addAll(amongRules(shipment, places.stream().map(ranked::get).toList()));
            for (int against : places) {
                places.stream()
                        .filter(place -> place > against)
                        .map(place -> new Significance.Pair(
                                place, against, differences(ranked.get(place), ranked.get(against))))
                        .forEach(pairs::add);
            }
        });
        LineTrial best = ranked.get(0);
        return new Significance(
                best.withoutLearning().map(plain -> differences(best, plain)).orElse(List.of()), rules, pairs);
    }

    private static List<Significance.Rules> amongRules(Interval shipment, List<LineTrial> trials) {
        List<Significance.Rules> tests = new ArrayList<>();
        for (LineTrial.Outcome outcome : LineTrial.Outcome.values()) {
            RankStatistics.Friedman test = RankStatistics.friedman(
                    trials.stream().map(trial -> trial.valuesOf(outcome)).toList());
            tests.add(new Significance.Rules(shipment, outcome.words, test.chiSquared(), test.pValue()));
        }
        return tests;
    }

    private static List<Significance.Difference> differences(LineTrial trial, LineTrial against) {
        return Stream.of(LineTrial.Outcome.values())
                .map(outcome ->
                        RankStatistics.signedRank(outcome.words, trial.valuesOf(outcome), against.valuesOf(outcome)))
                .toList();
    }
}
