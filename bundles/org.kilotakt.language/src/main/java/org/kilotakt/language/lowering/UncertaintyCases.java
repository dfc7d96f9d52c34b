package org.kilotakt.language.lowering;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.CurvePoint;
import org.kilotakt.language.plan.PowerCurve;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.RenewableDecl;
import org.kilotakt.language.plan.SettleMethod;
import org.kilotakt.language.plan.StudyDecl;
import org.kilotakt.language.plan.Uncertain;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.UncertainValues;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Weather;

/** The futures that a plan must hold in: every combination of the cases of the uncertain values that it uses. */
final class UncertaintyCases {
    private static final int MOST_CASES = 1000;

    private final Quantities quantities;
    private final VariantSelection selection;
    private final Map<Uncertain, Integer> used = new LinkedHashMap<>();
    private List<Future> futures = List.of(new Future(Map.of(), 1));

    private record Future(Map<Uncertain, Integer> choices, double probability) {}

    UncertaintyCases(VariantSelection selection, Quantities quantities) {
        this.quantities = quantities;
        this.selection = selection;
        selection.all(RenewableDecl.class).forEach(renewable -> output(renewable, quantities.inCase(used)));
        for (Uncertain uncertain : selection.all(Uncertain.class)) {
            List<Double> chances = quantities.uncertainValues().chancesOf(uncertain);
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
            quantities.error(
                    DiagnosticCode.TOO_COMPLEX,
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

    /** Null for a plan that gives only cases. */
    @Nullable
    Weather weather() {
        List<Uncertain> values = selection.all(Uncertain.class).stream()
                .filter(used::containsKey)
                .toList();
        if (values.stream().allMatch(value -> value.getProperties().isEmpty())) {
            return null;
        }
        return new Weather(
                outputsAt(UncertainValues.FORECAST),
                withoutActual().isEmpty() ? outputsAt(UncertainValues.ACTUAL) : Map.of(),
                values.stream()
                        .flatMap(value -> quantities.uncertainValues().derivationOf(value).stream())
                        .toList());
    }

    /** A variant may leave out all that is uncertain; there is then nothing to tell apart, but no fault. */
    void checkSettling() {
        for (StudyDecl study : selection.all(StudyDecl.class)) {
            if (study.getMethod() instanceof SettleMethod
                    && selection.all(Uncertain.class).isEmpty()) {
                quantities.error(
                        DiagnosticCode.INVALID_STUDY,
                        Place.nameOf(study),
                        "nothing is uncertain, so there is nothing to settle");
            } else if (study.getMethod() instanceof SettleMethod) {
                withoutActual()
                        .forEach(value -> quantities.error(
                                DiagnosticCode.MISSING,
                                Place.nameOf(value),
                                value.getName() + " needs 'actual', because study " + study.getName() + " settles",
                                "for example: actual measured"));
            }
        }
    }

    private List<Uncertain> withoutActual() {
        return used.keySet().stream()
                .filter(value -> !Clauses.has(value.getProperties(), Clause.ACTUAL))
                .toList();
    }

    private Map<String, Profile> outputsAt(int course) {
        Map<Uncertain, Integer> choices = new HashMap<>();
        used.keySet().forEach(value -> choices.put(value, course));
        Map<String, Profile> outputs = new LinkedHashMap<>();
        selection
                .all(RenewableDecl.class)
                .forEach(renewable -> outputs.put(renewable.getName(), output(renewable, quantities.inCase(choices))));
        return outputs;
    }

    private Profile output(RenewableDecl renewable, Quantities inCase) {
        List<Property> body = renewable.getProperties();
        PowerCurve curve = Clauses.one(body, PowerCurve.class).orElse(null);
        if (curve == null) {
            return inCase.profile(Clauses.valueOf(body, Clause.OUTPUT));
        }
        NavigableMap<Double, Double> points = new TreeMap<>();
        for (CurvePoint point : curve.getPoints()) {
            double power = quantities.number(point.getPower());
            quantities.tryNumber(point.getSpeed()).ifPresent(speed -> {
                if (points.ceilingKey(speed) != null) {
                    quantities.error(
                            DiagnosticCode.OUT_OF_RANGE, point.getSpeed(), "the wind speeds of a curve must rise");
                }
                points.put(speed, power);
            });
        }
        return inCase.value(Clauses.one(body, Clause.WIND_SPEED).orElseThrow().getValue())
                .filter(wind -> quantities
                        .clock()
                        .workload()
                        .admits(quantities.timeline().slots(), renewable))
                .map(wind -> quantities
                        .clock()
                        .means(wind.curve().map(speed -> along(points, speed)), GridNeeds.Kind.LEVEL, renewable))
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
