package org.kilotakt.language.lowering;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.language.plan.ObjectiveDecl;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Study;
import org.kilotakt.model.routine.Cycle;
import org.kilotakt.model.routine.Line;
import org.kilotakt.model.routine.Lots;
import org.kilotakt.model.routine.Routine;

/** The objectives that a plan without a horizon can have. */
final class RoutineGoals {
    private final Plan plan;
    private final Routine routine;
    private final VariantSelection selection;
    private final Diagnostics diagnostics;

    RoutineGoals(Plan plan, Routine routine, VariantSelection selection, Diagnostics diagnostics) {
        this.plan = plan;
        this.routine = routine;
        this.selection = selection;
        this.diagnostics = diagnostics;
    }

    /** Without any, the cost is minimized; for a line that has none, its time. */
    static List<Objective> orUsual(List<Objective> declared, Routine routine, String currency) {
        if (!declared.isEmpty()) {
            return declared;
        }
        return List.of(
                routine instanceof Line line
                                && line.costs().setup() + line.costs().holding() == 0
                        ? new Objective("time", false, MeasureSum.of(Measure.MAKESPAN), "h", null, routine.location())
                        : new Objective(
                                "cost",
                                false,
                                MeasureSum.of(Measure.TOTAL_COST),
                                currency + (routine.isSteady() ? "/h" : ""),
                                null,
                                routine.location()));
    }

    void check() {
        Set<Objective> leading = plan.studies().stream()
                .flatMap(study -> study instanceof Study.Optimize optimize
                        ? optimize.objectives().stream().limit(1)
                        : Stream.empty())
                .collect(Collectors.toSet());
        List<ObjectiveDecl> declared = selection.all(ObjectiveDecl.class);
        for (int index = 0; index < declared.size(); index++) {
            Objective objective = plan.objectives().get(index);
            Place place = Place.of(declared.get(index).getValue());
            Optional<Measure> strange = objective.value().factors().keySet().stream()
                    .filter(measure -> !measures().contains(measure))
                    .findFirst();
            if (strange.isPresent()) {
                diagnostics.error(
                        DiagnosticCode.MISPLACED_NAME,
                        place,
                        routine.name() + " has no " + strange.get().key(),
                        "its measures are "
                                + String.join(
                                        ", ",
                                        measures().stream().map(Measure::key).toList()));
            } else if (leading.contains(objective)
                    || index == 0 && plan.studies().isEmpty()) {
                checkOptimum(objective.toMinimize(), place);
            }
        }
    }

    private Set<Measure> measures() {
        Set<Measure> measures = Measure.setOf(Measure.TOTAL_COST, Measure.SETUP_COST, Measure.HOLDING_COST);
        measures.addAll(
                routine.isSteady()
                        ? List.of(Measure.ENERGY_COST, Measure.EMISSIONS, Measure.ENERGY)
                        : List.of(Measure.MAKESPAN));
        measures.addAll(routine instanceof Cycle ? List.of(Measure.PEAK_POWER) : List.of());
        return measures;
    }

    private void checkOptimum(MeasureSum goal, Place place) {
        Predicate<Measure> counts =
                cost -> goal.factors().containsKey(cost) || goal.factors().containsKey(Measure.TOTAL_COST);
        if (routine instanceof Line line) {
            if (!goal.factors().containsKey(Measure.MAKESPAN)
                    && !(counts.test(Measure.SETUP_COST) && line.costs().setup() > 0)
                    && !(counts.test(Measure.HOLDING_COST) && line.costs().holding() > 0)) {
                diagnostics.warning(
                        DiagnosticCode.NO_EFFECT,
                        place,
                        "this is 0 under every choice",
                        "give the line 'setup costs' or 'holding'");
            }
        } else if (goal.factors().values().stream().anyMatch(factor -> factor < 0)) {
            diagnostics.error(
                    DiagnosticCode.INVALID_STUDY,
                    place,
                    "without a horizon, costs, energy, emissions and the peak can only be minimized");
        } else if (!counts.test(Measure.HOLDING_COST) && !(routine instanceof Cycle cycle && cycle.length() != null)
                || routine instanceof Lots && !counts.test(Measure.SETUP_COST)) {
            diagnostics.error(
                    DiagnosticCode.INVALID_STUDY,
                    place,
                    "unless " + (counts.test(Measure.HOLDING_COST) ? "set-ups" : "stocks")
                            + " count in the objective, no lot size is best",
                    "add a price for this to the cost, as in: total_cost + emissions * 100 " + plan.currency() + "/t");
        }
    }
}
