package org.kilotakt.language.lowering;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.AssetDecl;
import org.kilotakt.language.plan.BlockClause;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.FuelClause;
import org.kilotakt.language.plan.FuelDecl;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.LoadDecl;
import org.kilotakt.language.plan.RenewableDecl;
import org.kilotakt.language.plan.ReserveDecl;
import org.kilotakt.language.plan.SaleClause;
import org.kilotakt.language.plan.SettleMethod;
import org.kilotakt.language.plan.StudyDecl;
import org.kilotakt.language.plan.TariffDecl;
import org.kilotakt.language.plan.Uncertain;
import org.kilotakt.language.plan.ValueClause;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.UncertainValues;
import org.kilotakt.model.Courses;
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
        Quantities noting = quantities.inCase(used).sized(new HashMap<>());
        if (!selection.all(Uncertain.class).isEmpty()) {
            Stream.of(TariffDecl.class, AssetDecl.class, FuelDecl.class, ReserveDecl.class, Goods.class)
                    .flatMap(kind -> selection.all(kind).stream())
                    .flatMap(declaration -> declaration.eContents().stream())
                    .flatMap(UncertaintyCases::mayBeUncertainIn)
                    .filter(Objects::nonNull)
                    .forEach(noting::any);
        }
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

    /** One for each case. */
    List<Profile> inEachCase(Quantities scope, Function<Quantities, Profile> read) {
        return futures.stream()
                .map(future -> read.apply(used.isEmpty() ? scope : scope.inCase(new HashMap<>(future.choices()))))
                .toList();
    }

    /** What is read, with its courses if it is uncertain. */
    Profile profile(Function<Quantities, Profile> read) {
        Map<Uncertain, Integer> met = new HashMap<>();
        Profile first = read.apply(used.isEmpty() ? quantities : quantities.inCase(met));
        if (met.isEmpty()) {
            return first;
        }
        List<Profile> cases = inEachCase(quantities, read);
        Profile expected = IntStream.range(0, cases.size())
                .mapToObj(index -> cases.get(index).times(futures.get(index).probability()))
                .reduce(quantities.zero(), Profile::plus);
        return expected.with(new Courses(
                cases,
                read.apply(at(UncertainValues.FORECAST)),
                withoutActual().isEmpty() ? read.apply(at(UncertainValues.ACTUAL)) : null));
    }

    /** For the first case. */
    Quantities anyCase() {
        return used.isEmpty() ? quantities : quantities.inCase(new HashMap<>());
    }

    private Quantities at(int course) {
        Map<Uncertain, Integer> choices = new HashMap<>();
        used.keySet().forEach(value -> choices.put(value, course));
        return quantities.inCase(choices);
    }

    private static Stream<@Nullable Expression> mayBeUncertainIn(EObject clause) {
        if (clause instanceof BlockClause block) {
            return Stream.of(block.getPrice(), block.getResale());
        } else if (clause instanceof ValueClause value) {
            boolean may = Stream.of(
                                    Clause.BUY,
                                    Clause.SELL,
                                    Clause.CARBON_PRICE,
                                    Clause.EARNS,
                                    Clause.OUTPUT,
                                    Clause.WIND_SPEED)
                            .anyMatch(kind -> Clauses.is(value, kind))
                    || Clauses.is(value, Clause.EMITS) && clause.eContainer() instanceof TariffDecl
                    || clause.eContainer() instanceof LoadDecl;
            return may ? Stream.of(value.getValue()) : Stream.empty();
        }
        return clause instanceof SaleClause sale
                ? Stream.of(sale.getPrice())
                : clause instanceof FuelClause fuel ? Stream.of(fuel.getPrice()) : Stream.empty();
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
        Map<String, Profile> outputs = new LinkedHashMap<>();
        selection
                .all(RenewableDecl.class)
                .forEach(renewable -> outputs.put(
                        renewable.getName(),
                        RenewableOutputs.of(renewable, at(course).sized(new HashMap<>()))));
        return outputs;
    }
}
