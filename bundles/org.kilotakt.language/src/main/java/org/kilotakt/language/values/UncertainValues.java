package org.kilotakt.language.values;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.Case;
import org.kilotakt.language.plan.Definition;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.History;
import org.kilotakt.language.plan.Let;
import org.kilotakt.language.plan.Reference;
import org.kilotakt.language.plan.Uncertain;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Weather;

/** The courses that an uncertain value may take: its cases by their number, its forecast, and what really came. */
public final class UncertainValues {
    public static final int FORECAST = -1;
    public static final int ACTUAL = -2;

    private final Evaluator evaluator;
    private final Map<Uncertain, Optional<DrawnCases>> drawn = new HashMap<>();

    UncertainValues(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** All that the histories' forecasts and observations are computed from. */
    public static Set<Definition> inHistories(List<Uncertain> values, Lets lets) {
        Set<Definition> found = new HashSet<>();
        Deque<Expression> open = new ArrayDeque<>();
        values.stream()
                .flatMap(value -> Clauses.all(value.getProperties(), History.class).stream())
                .forEach(history -> Stream.of(history.getForecasts(), history.getObservations())
                        .filter(Objects::nonNull)
                        .forEach(open::add));
        while (!open.isEmpty()) {
            for (Reference name : EcoreUtil2.eAllOfType(open.remove(), Reference.class)) {
                if (found.add(name.getTarget()) && name.getTarget() instanceof Let let) {
                    open.add(lets.current(let, name));
                }
            }
        }
        return found;
    }

    /** After a fault, there is one case. */
    public List<Double> chancesOf(Uncertain uncertain) {
        Quantities quantities = Quantities.ofPlan(evaluator);
        List<Expression> courses = Stream.concat(
                        uncertain.getCases().stream().map(Case::getValue),
                        Stream.of(Clause.FORECAST, Clause.ACTUAL)
                                .flatMap(kind -> Stream.ofNullable(Clauses.valueOf(uncertain.getProperties(), kind))))
                .toList();
        courses.forEach(each -> quantities
                .any(courses.get(0))
                .ifPresent(a -> quantities.any(each).ifPresent(b -> quantities.alike(courses.get(0), a, each, b))));
        return uncertain.getCases().isEmpty()
                ? drawn(uncertain).map(DrawnCases::chances).orElse(List.of(1.0))
                : written(uncertain, quantities);
    }

    public Optional<Weather.Derivation> derivationOf(Uncertain uncertain) {
        return uncertain.getCases().isEmpty() ? drawn(uncertain).map(DrawnCases::derivation) : Optional.empty();
    }

    Optional<Value> of(Uncertain uncertain, int course, Function<Expression, Optional<Value>> values) {
        if (course >= 0) {
            return uncertain.getCases().isEmpty()
                    ? drawn(uncertain)
                            .map(cases -> cases.value(
                                    course, evaluator.clock().slots().coarsest()))
                    : values.apply(uncertain.getCases().get(course).getValue());
        }
        Expression given =
                Clauses.valueOf(uncertain.getProperties(), course == FORECAST ? Clause.FORECAST : Clause.ACTUAL);
        return given != null ? values.apply(given) : mean(uncertain, values);
    }

    private Optional<Value> mean(Uncertain uncertain, Function<Expression, Optional<Value>> values) {
        List<Double> chances = uncertain.getCases().isEmpty()
                ? drawn(uncertain).map(DrawnCases::chances).orElse(List.of())
                : written(uncertain, Quantities.ofPlan(evaluator));
        return IntStream.range(0, chances.size())
                .mapToObj(index -> of(uncertain, index, values).map(value -> value.times(chances.get(index))))
                .flatMap(Optional::stream)
                .reduce((sum, more) -> Value.of(sum.dimension(), sum.curve().combine(more.curve(), Double::sum), null));
    }

    private Optional<DrawnCases> drawn(Uncertain uncertain) {
        Optional<DrawnCases> cases = drawn.get(uncertain);
        if (cases == null) {
            // Its own clauses may name it.
            drawn.put(uncertain, Optional.empty());
            cases = DrawnCases.of(uncertain, evaluator);
            drawn.put(uncertain, cases);
        }
        return cases;
    }

    /** Thirds cannot be written exactly, so a sum close to 100 % is scaled to it. */
    private static List<Double> written(Uncertain uncertain, Quantities quantities) {
        List<Double> chances = uncertain.getCases().stream()
                .flatMap(each -> quantities.tryNumber(each.getProbability()).stream())
                .toList();
        double sum = chances.stream().mapToDouble(Double::doubleValue).sum();
        if (chances.size() < uncertain.getCases().size()) {
            return List.of(1.0);
        }
        if (Math.abs(sum - 1) > 0.002) {
            quantities.error(
                    DiagnosticCode.WEIGHTS_SUM,
                    Place.nameOf(uncertain),
                    "these cases add up to " + Numbers.significant(100 * sum, 5) + " %, not 100 %");
        }
        return chances.stream().map(chance -> chance / sum).toList();
    }
}
