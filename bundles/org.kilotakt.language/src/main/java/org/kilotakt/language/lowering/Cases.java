package org.kilotakt.language.lowering;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.kilotakt.language.plan.Case;
import org.kilotakt.language.plan.CurvePoint;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Output;
import org.kilotakt.language.plan.PowerCurve;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.RenewableDecl;
import org.kilotakt.language.plan.Uncertain;
import org.kilotakt.language.plan.WindSpeed;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.validation.Clauses;
import org.kilotakt.language.values.Dimension;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Range;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;

/** The futures that a plan must hold in: every combination of the cases of the uncertain values that it uses. */
final class Cases {
    private static final int MOST_CASES = 1000;

    private final Quantities quantities;
    private final Diagnostics diagnostics;
    private List<Future> futures = List.of(new Future(Map.of(), 1));

    private record Future(Map<Uncertain, Integer> choices, double probability) {}

    Cases(Selection selection, Quantities quantities) {
        this.quantities = quantities;
        diagnostics = quantities.diagnostics();
        Map<Uncertain, Integer> used = new HashMap<>();
        selection.all(RenewableDecl.class).forEach(renewable -> output(renewable, quantities.inCase(used)));
        for (Uncertain uncertain : selection.all(Uncertain.class)) {
            List<Double> chances = chances(uncertain);
            if (used.containsKey(uncertain)) {
                branch(uncertain, chances);
            }
        }
    }

    List<Double> probabilities() {
        return futures.stream().map(Future::probability).toList();
    }

    List<Profile> outputOf(RenewableDecl renewable) {
        return futures.stream()
                .map(future -> output(renewable, quantities.inCase(new HashMap<>(future.choices()))))
                .toList();
    }

    private void branch(Uncertain uncertain, List<Double> chances) {
        if (futures.size() * chances.size() > MOST_CASES) {
            diagnostics.error(
                    Code.TOO_COMPLEX,
                    Place.nameOf(uncertain),
                    "the uncertain values combine to more than " + MOST_CASES + " cases");
            return;
        }
        futures = futures.stream()
                .flatMap(future -> IntStream.range(0, chances.size()).mapToObj(index -> {
                    Map<Uncertain, Integer> choices = new HashMap<>(future.choices());
                    choices.put(uncertain, index);
                    return new Future(choices, future.probability() * chances.get(index));
                }))
                .toList();
    }

    /** Thirds cannot be written exactly, so a sum close to 100 % is scaled to it. */
    private List<Double> chances(Uncertain uncertain) {
        List<Case> cases = uncertain.getCases();
        Expression first = cases.get(0).getValue();
        cases.forEach(each -> quantities
                .any(first)
                .ifPresent(a -> quantities
                        .any(each.getValue())
                        .ifPresent(b -> quantities.alike(first, a, each.getValue(), b))));
        List<Double> chances = cases.stream()
                .flatMap(each ->
                        quantities.tryNumber(each.getProbability(), Dimension.NONE, Range.POSITIVE_SHARE).stream())
                .toList();
        double sum = chances.stream().mapToDouble(Double::doubleValue).sum();
        if (chances.size() < cases.size()) {
            return List.of(1.0);
        }
        if (Math.abs(sum - 1) > 0.002) {
            diagnostics.error(
                    Code.WEIGHTS_SUM,
                    Place.nameOf(uncertain),
                    "these cases add up to " + Numbers.significant(100 * sum, 5) + " %, not 100 %");
        }
        return chances.stream().map(chance -> chance / sum).toList();
    }

    private Profile output(RenewableDecl renewable, Quantities inCase) {
        List<Property> body = renewable.getProperties();
        PowerCurve curve = Clauses.one(body, PowerCurve.class).orElse(null);
        if (curve == null) {
            return inCase.profile(Clauses.valueOf(body, Output.class), Dimension.POWER, Range.NOT_NEGATIVE);
        }
        NavigableMap<Double, Double> points = new TreeMap<>();
        for (CurvePoint point : curve.getPoints()) {
            double power = quantities.number(point.getPower(), Dimension.POWER, Range.NOT_NEGATIVE);
            quantities
                    .tryNumber(point.getSpeed(), Dimension.VELOCITY, Range.NOT_NEGATIVE)
                    .ifPresent(speed -> {
                        if (points.ceilingKey(speed) != null) {
                            diagnostics.error(
                                    Code.OUT_OF_RANGE,
                                    Place.of(point.getSpeed()),
                                    "the wind speeds of a curve must rise");
                        }
                        points.put(speed, power);
                    });
        }
        return inCase.value(
                        Clauses.one(body, WindSpeed.class).orElseThrow().getValue(),
                        Range.NOT_NEGATIVE,
                        Dimension.VELOCITY)
                .filter(wind -> quantities
                        .clock()
                        .workload()
                        .admits(quantities.timeline().slots(), renewable))
                .map(wind -> wind.curve().map(speed -> along(points, speed)).meanPerSlot(quantities.timeline()))
                .orElseGet(quantities::zero);
    }

    /** Outside its curve a turbine stands still. */
    private static double along(NavigableMap<Double, Double> points, double speed) {
        Map.Entry<Double, Double> below = points.floorEntry(speed * (1 + 1e-12));
        Map.Entry<Double, Double> above = points.ceilingEntry(speed * (1 - 1e-12));
        if (below == null || above == null) {
            return 0;
        }
        double width = above.getKey() - below.getKey();
        return width <= 0
                ? below.getValue()
                : below.getValue() + (above.getValue() - below.getValue()) * (speed - below.getKey()) / width;
    }
}
