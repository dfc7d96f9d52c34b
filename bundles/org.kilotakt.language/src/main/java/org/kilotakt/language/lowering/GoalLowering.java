package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.CompareMethod;
import org.kilotakt.language.plan.CompromiseMethod;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Method;
import org.kilotakt.language.plan.ObjectiveDecl;
import org.kilotakt.language.plan.ObjectiveWeight;
import org.kilotakt.language.plan.OptimizeMethod;
import org.kilotakt.language.plan.ParetoMethod;
import org.kilotakt.language.plan.Require;
import org.kilotakt.language.plan.SettleMethod;
import org.kilotakt.language.plan.StudyDecl;
import org.kilotakt.language.plan.SweepMethod;
import org.kilotakt.language.plan.WeightsDecl;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Unit;
import org.kilotakt.language.values.Value;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Location;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Study;

/** Objectives, requirements, weights and studies. */
final class GoalLowering {
    private final VariantSelection selection;
    private final Quantities quantities;
    private final Unit deviationUnit;
    private final ShiftCalendar calendar;
    private final Map<ObjectiveDecl, Objective> objectives = new LinkedHashMap<>();
    private final Map<WeightsDecl, Study.Weights> weightings = new HashMap<>();

    GoalLowering(VariantSelection selection, Quantities quantities, Unit deviationUnit, ShiftCalendar calendar) {
        this.calendar = calendar;
        this.selection = selection;
        this.quantities = quantities;
        this.deviationUnit = deviationUnit;
        selection
                .all(ObjectiveDecl.class)
                .forEach(declared -> objective(declared).ifPresent(objective -> objectives.put(declared, objective)));
        selection.all(WeightsDecl.class).forEach(declared -> weightings.put(declared, weights(declared)));
    }

    List<Objective> objectives() {
        return List.copyOf(objectives.values());
    }

    List<Requirement> requirements() {
        return selection.all(Require.class).stream()
                .flatMap(require -> requirement(require).stream())
                .toList();
    }

    List<Study> studies() {
        return selection.all(StudyDecl.class).stream().map(this::study).toList();
    }

    private Optional<Objective> objective(ObjectiveDecl objective) {
        return total(objective.getValue(), quantities)
                .filter(value -> usesMeasures(objective.getValue(), value.measures(), quantities))
                .map(value -> {
                    // Deviation and output are shown in the products' own unit, which for a mass need not be kg.
                    Set<Measure> measures = value.measures().factors().keySet();
                    Unit own = value.dimension().equals(deviationUnit.dimension())
                                    && measures.equals(Set.of(Measure.DEMAND_DEVIATION))
                            ? deviationUnit
                            : measures.stream()
                                            .allMatch(measure -> measure instanceof DerivedMeasure
                                                    && measure.kind() == Measure.Kind.OUTPUT)
                                    ? value.unitFor(value.dimension(), quantities.currency())
                                    : null;
                    double scale = own == null ? 1 : 1 / own.factor();
                    String unit = own == null ? value.dimension().unit(quantities.currency()) : own.symbol();
                    return new Objective(
                            objective.getName(),
                            objective.isMaximize(),
                            sum(value).times(scale),
                            unit,
                            levels(objective, value.dimension(), scale),
                            Place.nameOf(objective).location());
                });
    }

    private Objective.@Nullable Levels levels(ObjectiveDecl objective, Dimension dimension, double scale) {
        if (objective.getFrom() == null) {
            return null;
        }
        Optional<Double> from = quantities.tryNumber(objective.getFrom(), dimension, Range.ANY);
        Optional<Double> to = quantities.tryNumber(objective.getTo(), dimension, Range.ANY);
        if (from.isEmpty() || to.isEmpty()) {
            return null;
        }
        if (from.equals(to)) {
            quantities.error(DiagnosticCode.OUT_OF_RANGE, objective.getTo(), "the two levels must differ");
        }
        return new Objective.Levels(scale * Math.min(from.get(), to.get()), scale * Math.max(from.get(), to.get()));
    }

    private List<Requirement> requirement(Require require) {
        MeasureSum difference =
                difference(require.getLeft(), require.getRight(), quantities).orElse(null);
        if (difference == null) {
            return List.of();
        }
        Requirement atMost = new Requirement(
                difference,
                calendar.periods(require.getPeriods()),
                Place.of(require).location());
        Requirement atLeast = new Requirement(difference.times(-1), atMost.periods(), atMost.location());
        return switch (require.getOperator()) {
            case "<=" -> List.of(atMost);
            case ">=" -> List.of(atLeast);
            default -> List.of(atMost, atLeast);
        };
    }

    /** The one side less the other. */
    static Optional<MeasureSum> difference(Expression one, Expression other, Quantities quantities) {
        Optional<Value> left = total(one, quantities);
        Optional<Value> right = total(other, quantities);
        if (left.isEmpty() || right.isEmpty() || !quantities.alike(one, left.get(), other, right.get())) {
            return Optional.empty();
        }
        MeasureSum difference = sum(left.get()).plus(sum(right.get()).times(-1));
        usesMeasures(one, difference, quantities);
        return Optional.of(difference);
    }

    private static Optional<Value> total(Expression expression, Quantities quantities) {
        return quantities.any(expression).filter(value -> quantities.isConstant(expression, value));
    }

    private static MeasureSum sum(Value value) {
        return value.measures().plus(MeasureSum.of(value.curve().first()));
    }

    private static boolean usesMeasures(Expression expression, MeasureSum sum, Quantities quantities) {
        if (sum.factors().isEmpty()) {
            quantities.error(
                    DiagnosticCode.NO_EFFECT,
                    expression,
                    Place.of(expression).quote() + " does not depend on the schedule",
                    "use a measure such as energy_cost or emissions");
        }
        return !sum.factors().isEmpty();
    }

    private Study.Weights weights(WeightsDecl weights) {
        List<Study.Weight> entries = new ArrayList<>();
        for (ObjectiveWeight entry : weights.getEntries()) {
            Objective objective = objectives.get(entry.getObjective());
            Optional<Double> value = quantities.tryNumber(entry.getValue());
            if (objective != null && value.isPresent()) {
                entries.add(new Study.Weight(objective, value.get()));
            }
        }
        double total = entries.stream().mapToDouble(Study.Weight::value).sum();
        if (entries.size() == weights.getEntries().size()) {
            if (total == 0) {
                quantities.error(DiagnosticCode.WEIGHTS_SUM, Place.nameOf(weights), "all these weights are zero");
            } else if (Math.abs(total - 1) > 0.005) {
                quantities.warning(
                        DiagnosticCode.WEIGHTS_SUM,
                        Place.nameOf(weights),
                        "these weights add up to " + Numbers.significant(total, 4) + ", not 1");
            }
        }
        return new Study.Weights(weights.getName(), entries);
    }

    private Study study(StudyDecl study) {
        Method method = study.getMethod();
        Location location = Place.nameOf(study).location();
        if (method instanceof OptimizeMethod optimize) {
            return new Study.Optimize(study.getName(), objectivesOf(optimize.getObjectives()), location);
        } else if (method instanceof CompromiseMethod compromise) {
            return new Study.Compromise(
                    study.getName(),
                    compromise.isChebyshev(),
                    compromise.getWeights().stream().map(weightings::get).toList(),
                    compromise.isExtremes(),
                    location);
        } else if (method instanceof SweepMethod sweep) {
            return new Study.Sweep(
                    study.getName(), sweep.getStudy().getName(), new SweepLowering(quantities).axes(sweep), location);
        } else if (method instanceof SettleMethod settle) {
            return new Study.Settle(study.getName(), settle.getStudy().getName(), location);
        } else if (method instanceof ParetoMethod pareto) {
            return new Study.Pareto(study.getName(), objectivesOf(pareto.getObjectives()), points(pareto), location);
        }
        CompareMethod compare = (CompareMethod) method;
        return new Study.Compare(
                study.getName(),
                compare.getStudy().getName(),
                compare.getSubject().getName(),
                compare.getBaseline().getName(),
                weightings.get(compare.getWeights()),
                location);
    }

    private @Nullable Integer points(ParetoMethod pareto) {
        if (pareto.getPoints() == null) {
            return null;
        }
        int points = quantities
                .tryNumber(pareto.getPoints())
                .map(number -> (int) Math.round(number))
                .orElse(Integer.MAX_VALUE);
        if (points < pareto.getObjectives().size()) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    pareto.getPoints(),
                    "a front needs at least one point for each objective");
        }
        return points;
    }

    private List<Objective> objectivesOf(List<ObjectiveDecl> declared) {
        return declared.stream().map(objectives::get).filter(Objects::nonNull).toList();
    }
}
