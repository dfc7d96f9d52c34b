package org.kilotakt.study.fronts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Study;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Insights;
import org.kilotakt.study.optimize.Optimizer;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.StageGoal;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.optimize.TimeBudget;

/** Finds the fronts of two variants, and rates one against the other. */
public final class CompareStudy {
    /** With constant prices, these rise and fall together. */
    private static final Set<Measure> PROPORTIONAL =
            Measure.setOf(Measure.TOTAL_COST, Measure.ENERGY_COST, Measure.EMISSIONS, Measure.ENERGY);

    private final StudyRequest request;
    private final Study.Compare study;
    private final ProgressPublisher progress;
    private final List<FrontPoints.Found> sides = new ArrayList<>();
    private final List<Insights.Correlation> priceAndCarbon;
    private @Nullable Double approximation;

    public CompareStudy(StudyRequest request, Study.Compare study, ProgressPublisher progress) {
        this.request = request;
        this.study = study;
        this.progress = progress;
        priceAndCarbon = Correlations.ofPriceAndCarbon(request.plan());
    }

    public void run(TimeBudget budget) throws InterruptedException {
        Plan baseline = requireNonNull(request.baseline());
        if (isProportional(request.plan()) && isProportional(baseline)) {
            TimeBudget brief = budget.part(0.3);
            Front first = atConstantPrices(request.plan(), study.subject(), brief.part(0.5));
            Front second = atConstantPrices(baseline, study.baseline(), brief);
            approximation = first.points().isEmpty() || second.points().isEmpty()
                    ? null
                    : compare(first, second).cog();
        }
        sides.add(
                new ParetoStudy(request.plan(), paretoOf(request.plan()), study.subject(), request.settings(), progress)
                        .run(budget.part(0.6), this::show));
        new ParetoStudy(baseline, paretoOf(baseline), study.baseline(), request.settings(), progress)
                .run(budget, this::show);
    }

    /** An asset that is steered, or a price on peaks, leaves a trade-off even at constant prices. */
    private boolean isProportional(Plan plan) {
        Tariff tariff = plan.tariff();
        return paretoOf(plan).objectives().stream()
                        .allMatch(objective -> PROPORTIONAL.containsAll(
                                objective.value().factors().keySet()))
                && plan.onlyDrawsPower()
                && !plan.hasUncertainMarket()
                && Stream.of(
                                tariff.peaks().charges(),
                                tariff.peaks().fees(),
                                tariff.trackings(),
                                tariff.blocks(),
                                tariff.discounts(),
                                plan.sizes(),
                                plan.fuels())
                        .allMatch(List::isEmpty);
    }

    private Study.Pareto paretoOf(Plan plan) {
        return (Study.Pareto) plan.study(study.study()).orElseThrow();
    }

    /** The front is then a single point, and one optimization finds it (Hilbert et al. 2023, Proposition 2). */
    private Front atConstantPrices(Plan plan, String variant, TimeBudget budget) throws InterruptedException {
        List<Objective> objectives = paretoOf(plan).objectives();
        Optimizer optimizer = new Optimizer(
                plan.with(Plan::tariff, plan.tariff().levelled()), objectives, request.settings(), progress);
        FrontPoints point = new FrontPoints(objectives, optimizer);
        point.add(optimizer.run(
                new Optimizer.Task(
                        variant + " at constant prices",
                        List.of(StageGoal.best(objectives.get(0))),
                        List.of(),
                        optimizer.gap() / 10),
                budget.slice(1),
                run -> {}));
        return point.found(variant, true, true).front();
    }

    private Comparison compare(Front subject, Front baseline) {
        Study.Weights weights = study.weights();
        List<Double> shares = subject.axes().stream()
                .map(axis -> weights == null
                        ? 1
                        : weights.entries().stream()
                                .filter(weight -> weight.objective().name().equals(axis.name()))
                                .mapToDouble(Study.Weight::value)
                                .sum())
                .toList();
        return new FrontComparison(study.subject(), subject, study.baseline(), baseline, shares)
                .comparison(approximation);
    }

    private void show(FrontPoints.Found current) {
        List<FrontPoints.Found> all = Joined.append(sides, current);
        List<Front> fronts = all.stream().map(FrontPoints.Found::front).toList();
        boolean both = fronts.size() == 2
                && fronts.stream().noneMatch(front -> front.points().isEmpty());
        progress.show(
                all.stream().flatMap(side -> side.runs().stream()).toList(),
                new Insights(null, fronts, both ? compare(fronts.get(0), fronts.get(1)) : null, priceAndCarbon, null));
    }
}
