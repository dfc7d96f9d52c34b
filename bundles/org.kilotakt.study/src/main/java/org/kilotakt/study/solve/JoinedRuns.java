package org.kilotakt.study.solve;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.result.InterruptedChangeover;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.Unplanned;
import org.kilotakt.model.result.Violation;
import org.kilotakt.study.replanning.Resumption;

/** Turns the runs for the rest of a horizon into runs for all of it. */
final class JoinedRuns {
    private static final int MOST_RULES = 20;

    private final Resumption resumption;
    private final List<Objective> objectives;
    private final boolean hasNamedBaseline;
    private final Set<String> broken = new LinkedHashSet<>();

    JoinedRuns(Resumption resumption, List<Objective> objectives, boolean hasNamedBaseline) {
        this.resumption = resumption;
        this.objectives = objectives;
        this.hasNamedBaseline = hasNamedBaseline;
    }

    Run of(Run run) {
        Solution rest = run.solution();
        if (rest == null) {
            return run;
        }
        Solution whole = resumption.joined(
                rest, run.remarks().unplanned().stream().map(Unplanned::job).collect(Collectors.toSet()));
        whole.assessment().violations().forEach(violation -> broken.add(noteOn(violation)));
        List<Stage> stages = run.stages().stream()
                .map(stage -> objectives.stream()
                        .filter(objective -> objective.name().equals(stage.objective()))
                        .findFirst()
                        .map(objective -> joined(stage, objective.value(), whole))
                        .orElse(stage))
                .toList();
        return run.with(Run::solution, whole)
                .with(Run::stages, stages)
                .with(
                        Run::status,
                        run.status() == Status.OPTIMAL && !stages.stream().allMatch(Stage::proven)
                                ? Status.FEASIBLE
                                : run.status())
                .with(
                        Run::remarks,
                        hasNamedBaseline
                                ? run.remarks()
                                : run.remarks()
                                        .withoutBaseline(
                                                "the past has a failure, a measurement or a broken rule, which no other schedule would have"));
    }

    /** Of the runs so far. */
    List<String> brokenRules() {
        return Stream.concat(
                        broken.stream().limit(MOST_RULES),
                        Stream.of("Rules are broken in " + (broken.size() - MOST_RULES)
                                        + " more places, which 'kilotakt audit' lists.")
                                .filter(any -> broken.size() > MOST_RULES))
                .toList();
    }

    private static String noteOn(Violation violation) {
        String lead = violation.rule().equals(InterruptedChangeover.RULE)
                ? "A changeover was cut short, and has to be finished before the next work: "
                : "A rule is broken by what has happened: ";
        return lead + violation.message() + " (line " + violation.location().line() + ").";
    }

    /** The past adds the same to every schedule, and so to the bound, unless a sum has a maximum in it. */
    private static Stage joined(Stage stage, MeasureSum sum, Solution whole) {
        double value = sum.valueFor(whole.assessment().measures());
        double added = value - Objects.requireNonNullElse(stage.value(), value);
        Double bound = stage.bound();
        boolean adds = sum.factors().size() == 1
                || Stream.of(Measure.PEAK_POWER, Measure.MAX_LATENESS).noneMatch(sum.factors()::containsKey);
        return new Stage(
                stage.objective(),
                stage.unit(),
                value,
                bound == null || !adds ? null : bound + added,
                stage.proven() && adds,
                stage.fixed() + added);
    }
}
