package org.kilotakt.study.baseline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Baseline;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;
import org.kilotakt.study.optimize.NamedBaseline;
import org.kilotakt.study.optimize.Optimizer;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.optimize.TimeBudget;
import org.kilotakt.study.rolling.RollingStudy;

/** Prices the baseline that the user named, once for all runs, and says where it is not like for like. */
public final class NamedBaselines {
    private static final int MOST_NAMES = 4;

    private final StudyRequest request;
    private final String against;
    private final List<String> notes = new ArrayList<>();
    private final Status status;
    private final @Nullable Assessment assessment;

    /** @param runs the study's own, from which a variant's search starts where it can */
    public NamedBaselines(StudyRequest request, NamedBaseline named, List<Run> runs, TimeBudget budget)
            throws InterruptedException {
        this.request = request;
        if (named instanceof NamedBaseline.Variant variant) {
            Run run = solve(variant, runs, budget);
            Solution solution = run.solution();
            against = "variant " + variant.name();
            status = run.status();
            assessment = solution == null ? null : solution.assessment();
            if (status == Status.FEASIBLE) {
                notes.add("The variant's schedule is not proven optimal. A better one would lessen the saving.");
            }
        } else {
            NamedBaseline.Given given = (NamedBaseline.Given) named;
            Assessment priced = Audit.assess(given.plan(), given.schedule());
            against = given.name();
            status = Status.OPTIMAL;
            assessment = priced;
            notes.addAll(given.assumptions());
            priced.violations().stream()
                    .findFirst()
                    .ifPresent(
                            first -> notes.add("It breaks the plan's rules, which 'kilotakt audit' lists. The first: "
                                    + first.message() + "."));
        }
    }

    /** The remarks with the baseline, or with the reason why there is none. */
    public Remarks addTo(Remarks remarks, Solution solution) {
        if (assessment == null) {
            return remarks.withoutBaseline(
                    status == Status.INFEASIBLE ? against + " has no schedule" : Remarks.NO_TIME_FOR_BASELINE);
        }
        return remarks.with(new Baseline(
                assessment.measures(),
                assessment.bill(),
                status == Status.OPTIMAL,
                against,
                BaselineObjectives.of(request.study()).measures(),
                Stream.concat(notes.stream(), otherOutput(assessment, solution.assessment()))
                        .toList()));
    }

    private Run solve(NamedBaseline.Variant variant, List<Run> runs, TimeBudget budget) throws InterruptedException {
        List<Objective> objectives = BaselineObjectives.of(variant.study()).objectives();
        ProgressPublisher unseen = ProgressPublisher.silent();
        Rolling rolling = request.rolling();
        if (rolling != null) {
            return new RollingStudy(variant.plan(), objectives, rolling, request.settings(), unseen).run("", budget);
        }
        Optimizer optimizer = new Optimizer(variant.plan(), objectives, request.settings(), unseen);
        if (hasTheSameParts(variant.plan(), request.plan())) {
            runs.stream()
                    .flatMap(run -> Stream.ofNullable(run.solution()))
                    .forEach(solution -> optimizer.startFrom(solution.schedule()));
        }
        return optimizer.run("", Optimizer.lexicographic(objectives, 0), budget.slice(1));
    }

    /** So that the audit can replay a schedule of the one under the other. */
    private static boolean hasTheSameParts(Plan one, Plan other) {
        return one.timeline().equals(other.timeline())
                && one.cases().equals(other.cases())
                && partsOf(one).equals(partsOf(other));
    }

    private static List<List<?>> partsOf(Plan plan) {
        return Stream.<Stream<List<?>>>of(
                        plan.machines().stream()
                                .flatMap(machine -> machine.states().stream()
                                        .map(state -> List.of(
                                                machine.name(), machine.slots(), machine.setups(), state.name()))),
                        plan.jobs().stream()
                                .map(job -> List.of(job.name(), job.operations().size())),
                        plan.assets().stream().map(asset -> List.of(asset.name(), asset.getClass())))
                .flatMap(parts -> parts)
                .toList();
    }

    private static Stream<String> otherOutput(Assessment baseline, Assessment own) {
        Map<String, Double> made = baseline.outputs().stream()
                .collect(Collectors.toMap(Assessment.Output::product, Assessment.Output::made));
        List<String> differences = own.outputs().stream()
                .filter(output -> !Tolerance.same(output.made(), made.getOrDefault(output.product(), 0.0)))
                .map(output -> Numbers.significant(made.getOrDefault(output.product(), 0.0), 6) + " "
                        + output.unit() + " of " + output.product() + " for "
                        + Numbers.significant(output.made(), 6))
                .toList();
        return differences.isEmpty()
                ? Stream.empty()
                : Stream.of(
                        "Its output is not this schedule's: it makes " + Wording.list(differences, MOST_NAMES) + ".");
    }
}
