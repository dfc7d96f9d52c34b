package org.kilotakt.study.baseline;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Study;
import org.kilotakt.model.Tolerance;
import org.kilotakt.study.optimize.Optimizer;

/**
 * What a study's runs strive for, as a baseline takes it over.
 *
 * @param ranked whether an objective goes before all later ones; if not, each run is a balance of its own between them
 */
record BaselineObjectives(List<Objective> objectives, boolean ranked) {
    static BaselineObjectives of(Study study) {
        List<Objective> objectives = List.of();
        if (study instanceof Study.Optimize optimize) {
            objectives = optimize.objectives();
        } else if (study instanceof Study.Pareto pareto) {
            objectives = pareto.objectives();
        } else if (study instanceof Study.Compromise compromise) {
            objectives = compromise.objectives();
        }
        return new BaselineObjectives(objectives, study instanceof Study.Optimize).without(Set.of(Measure.MOVED_WORK));
    }

    /** An objective of which nothing is left is dropped. */
    BaselineObjectives without(Set<Measure> measures) {
        return new BaselineObjectives(
                objectives.stream()
                        .map(each -> minimizing(each, each.toMinimize().without(measures)))
                        .filter(each -> !each.value().factors().isEmpty())
                        .toList(),
                ranked);
    }

    BaselineObjectives withoutRisk() {
        return new BaselineObjectives(
                objectives.stream()
                        .map(each -> minimizing(each, each.toMinimize().withoutRisk()))
                        .toList(),
                ranked);
    }

    /** The measures that the objectives name, in their usual order. */
    List<Measure> measures() {
        return Measure.ALL.stream()
                .filter(measure -> objectives.stream()
                        .anyMatch(each -> each.value().withSources().anyMatch(measure::equals)))
                .toList();
    }

    /** Whether an objective names the measure, or a sum that it is part of. */
    boolean weigh(Measure part) {
        return measures().stream().anyMatch(measure -> measure.parts().contains(part));
    }

    /** Limits that keep each objective at its value for these measures, or better. */
    List<MeasureSum> heldAt(Map<Measure, Double> measures) {
        return objectives.stream()
                .map(Objective::toMinimize)
                .map(sum -> Optimizer.atMost(sum, sum.valueFor(measures)))
                .toList();
    }

    boolean isNoWorse(Map<Measure, Double> one, Map<Measure, Double> other) {
        for (Objective objective : objectives) {
            double own = objective.toMinimize().valueFor(one);
            double rival = objective.toMinimize().valueFor(other);
            if (Tolerance.exceeds(own, rival)) {
                return false;
            } else if (ranked && Tolerance.exceeds(rival, own)) {
                return true;
            }
        }
        return true;
    }

    private static Objective minimizing(Objective original, MeasureSum sum) {
        return original.with(Objective::maximize, false)
                .with(Objective::value, sum)
                .with(Objective::levels, null);
    }
}
