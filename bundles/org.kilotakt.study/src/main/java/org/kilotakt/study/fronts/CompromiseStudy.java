package org.kilotakt.study.fronts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Joined;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Method;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.Weighing;
import org.kilotakt.solver.Solver;
import org.kilotakt.study.optimize.Optimizer;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.StageGoal;
import org.kilotakt.study.optimize.TimeBudget;

/** One run for each weighting, on objectives that are scaled to 0 at their best level and 1 at their worst. */
public final class CompromiseStudy {
    /** Settling ties changes little, so nearly all time goes to the weighted stage. */
    private static final double WEIGHTED_SHARE = 0.85;

    /** With so many, each gets little time, and the early ones would never profit from the schedules of the later ones. */
    private static final int MANY_WEIGHTINGS = 8;

    private static final double FIRST_PASS_SHARE = 0.5;
    /** Of the time after the first pass. */
    private static final double TIES_SHARE = 0.3;

    private final Plan plan;
    private final SolveSettings settings;
    private final Study.Compromise study;
    private final ProgressPublisher progress;
    private final List<Objective> objectives;
    private final Optimizer optimizer;
    private final List<Insights.Correlation> priceAndCarbon;
    private final Map<Objective, Weighing.Levels> levels = new LinkedHashMap<>();
    private final List<Run> runs = new ArrayList<>();

    public CompromiseStudy(Plan plan, Study.Compromise study, SolveSettings settings, ProgressPublisher progress) {
        this.plan = plan;
        this.settings = settings;
        this.study = study;
        this.progress = progress;
        objectives = study.objectives();
        optimizer = new Optimizer(plan, objectives, settings, progress);
        priceAndCarbon = Correlations.ofPriceAndCarbon(plan);
    }

    public void run(TimeBudget budget) throws InterruptedException {
        if (!findLevels(budget)) {
            return;
        }
        boolean twice = budget.deadline() != null
                && study.weightings().size() >= MANY_WEIGHTINGS
                && settings.methods().contains(Method.LOCAL)
                && !Solver.searchesSequences(plan);
        TimeBudget first = twice ? budget.part(FIRST_PASS_SHARE) : budget;
        for (Study.Weights weights : study.weightings()) {
            Run run = optimizer.run(
                    new Optimizer.Task(weights.name(), steps(weights), List.of(), optimizer.gap()),
                    new TimeBudget.Slice(
                            budget.clock(),
                            first.slice(study.weightings().size() - runs.size()).enough(),
                            budget.slice(1).most()),
                    each -> show(Joined.append(runs, each)));
            runs.add(run);
            show(runs);
            if (run.status() == Status.INFEASIBLE) {
                return;
            }
        }
        if (twice) {
            settleTiesAgain(budget.part(TIES_SHARE));
            searchAgain(budget);
        }
    }

    private List<Integer> unproven(boolean onlyInTies) {
        return IntStream.range(0, runs.size())
                .filter(index -> runs.get(index).status() == Status.FEASIBLE
                        && runs.get(index).stages().get(0).proven() == onlyInTies)
                .boxed()
                .toList();
    }

    private void settleTiesAgain(TimeBudget budget) throws InterruptedException {
        List<Integer> open = unproven(true);
        for (int done = 0; done < open.size() && !budget.isSpent(); done++) {
            int index = open.get(done);
            Run before = runs.get(index);
            List<StageGoal> steps = steps(study.weightings().get(index));
            List<MeasureSum> limits = steps.get(0).terms().stream()
                    .map(term -> Optimizer.atMost(
                            term, requireNonNull(before.value()) / steps.get(0).scale()))
                    .toList();
            Run after = optimizer.run(
                    new Optimizer.Task(before.name(), steps.subList(1, steps.size()), limits, optimizer.gap()),
                    budget.slice(open.size() - done),
                    any -> {});
            if (after.status() == Status.OPTIMAL) {
                runs.set(
                        index,
                        after.with(Run::stages, Joined.prepend(before.stages().get(0), after.stages())));
                show(runs);
            }
        }
    }

    /** The weightings without a proof keep their bounds, and all threads search from the best schedule that any weighting has for them. */
    private void searchAgain(TimeBudget budget) throws InterruptedException {
        Optimizer searching = new Optimizer(
                plan,
                objectives,
                settings.with(SolveSettings::methods, EnumSet.of(Method.LOCAL)),
                ProgressPublisher.silent());
        runs.forEach(run ->
                Optional.ofNullable(run.solution()).ifPresent(solution -> searching.startFrom(solution.schedule())));
        List<Integer> open = unproven(false);
        for (int done = 0; done < open.size() && !budget.isSpent(); done++) {
            int index = open.get(done);
            Run before = runs.get(index);
            Run after = searching.run(
                    before.name(), steps(study.weightings().get(index)), budget.slice(open.size() - done));
            if (requireNonNull(after.value()) < requireNonNull(before.value())) {
                List<Stage> stages = new ArrayList<>(after.stages());
                stages.set(0, stages.get(0).with(Stage::bound, before.bound()));
                runs.set(index, after.with(Run::stages, List.copyOf(stages)));
                show(runs);
            }
        }
    }

    private List<StageGoal> steps(Study.Weights weights) {
        List<MeasureSum> terms = weights.entries().stream()
                .filter(weight -> weight.value() > 0)
                .map(weight -> scaled(weight.objective()).times(weight.value()))
                .toList();
        StageGoal weighted = study.chebyshev()
                ? StageGoal.scaled("largest weighted", terms, WEIGHTED_SHARE)
                : StageGoal.scaled("weighted sum", List.of(sum(terms.stream())), WEIGHTED_SHARE);
        boolean leavesTies = weights.entries().size() > 1
                && (study.chebyshev() || terms.size() < weights.entries().size());
        return leavesTies
                ? List.of(
                        weighted,
                        StageGoal.scaled(
                                "ties",
                                List.of(sum(weights.entries().stream().map(weight -> scaled(weight.objective())))),
                                1))
                : List.of(weighted);
    }

    private static MeasureSum sum(Stream<MeasureSum> terms) {
        return terms.reduce(MeasureSum.of(0), MeasureSum::plus);
    }

    /** Without a range, a loss counts as a share of the best value. */
    private MeasureSum scaled(Objective objective) {
        Weighing.Levels own = requireNonNull(levels.get(objective));
        boolean flat = own.source() != Weighing.Source.PLAN && Tolerance.same(own.best(), own.worst());
        return objective
                .value()
                .plus(MeasureSum.of(-own.best()))
                .times(objective.sign()
                        / (flat ? Math.max(1, Math.abs(own.best())) : Math.abs(own.worst() - own.best())));
    }

    /** Returns false, and shows why, if there is no schedule to take levels from. */
    private boolean findLevels(TimeBudget budget) throws InterruptedException {
        List<List<StageGoal>> probes = new ArrayList<>();
        if (study.betweenExtremes()) {
            objectives.forEach(objective ->
                    probes.addAll(List.of(List.of(StageGoal.best(objective)), List.of(StageGoal.worst(objective)))));
        } else if (objectives.stream().anyMatch(objective -> objective.levels() == null)) {
            IntStream.range(0, objectives.size())
                    .forEach(first -> probes.add(Optimizer.lexicographic(objectives, first)));
        }
        List<Run> found = new ArrayList<>();
        for (List<StageGoal> steps : probes) {
            Run run = optimizer.run(
                    "levels of " + steps.get(0).name(),
                    steps,
                    budget.slice(
                            probes.size() - found.size() + study.weightings().size()));
            found.add(run);
            if (found.size() == 1) {
                progress.show(
                        List.of(new Run(
                                run.name(),
                                run.status() == Status.OPTIMAL ? Status.FEASIBLE : run.status(),
                                List.of(),
                                run.solution())),
                        Insights.NONE);
            }
            if (found.get(0).solution() == null) {
                return false;
            }
        }
        objectives.forEach(objective -> levels.put(objective, levelsOf(objective, found)));
        return true;
    }

    private Weighing.Levels levelsOf(Objective objective, List<Run> probes) {
        Objective.Levels given = study.betweenExtremes() ? null : objective.levels();
        DoubleSummaryStatistics range = (given != null
                        ? DoubleStream.of(given.low(), given.high())
                        : probes.stream()
                                .map(Run::solution)
                                .filter(Objects::nonNull)
                                .mapToDouble(solution -> solution.objective(objective.name())))
                .summaryStatistics();
        Weighing.Source source = given != null
                ? Weighing.Source.PLAN
                : study.betweenExtremes() ? Weighing.Source.EXTREMES : Weighing.Source.PAYOFF_TABLE;
        return new Weighing.Levels(
                objective.name(),
                objective.maximize() ? range.getMax() : range.getMin(),
                objective.maximize() ? range.getMin() : range.getMax(),
                source,
                given != null || probes.stream().allMatch(run -> run.status() == Status.OPTIMAL));
    }

    private void show(List<Run> all) {
        Map<String, Map<String, Double>> achievement = new LinkedHashMap<>();
        for (Run run : all) {
            Optional.ofNullable(run.solution())
                    .ifPresent(solution -> objectives.forEach(objective -> achievement
                            .computeIfAbsent(run.name(), key -> new LinkedHashMap<>())
                            .put(
                                    objective.name(),
                                    100
                                            * (1
                                                    - scaled(objective)
                                                            .valueFor(solution.assessment()
                                                                    .measures())))));
        }
        Function<Objective, double[]> column = objective -> achievement.values().stream()
                .mapToDouble(row -> requireNonNull(row.get(objective.name())))
                .toArray();
        Map<String, Map<String, Double>> correlations = new LinkedHashMap<>();
        objectives.forEach(a -> objectives.forEach(b -> Correlations.of(column.apply(a), column.apply(b))
                .ifPresent(value -> correlations
                        .computeIfAbsent(a.name(), key -> new LinkedHashMap<>())
                        .put(b.name(), value))));
        progress.show(
                List.copyOf(all),
                new Insights(
                        new Weighing(List.copyOf(levels.values()), achievement, correlations),
                        List.of(),
                        null,
                        priceAndCarbon,
                        null));
    }
}
