package org.kilotakt.study.optimize;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Asset;
import org.kilotakt.model.ChosenSize;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Sizing;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.result.Schedule;

/**
 * What a plan costs, emits and draws whatever the schedule: its frozen past, its blocks, and the part of its base load
 * that no asset can take off the grid, with the peak charges on them. The audit prices it, as a site without machines.
 */
final class FixedPart {
    private static final Set<Measure> OF_THE_SITE =
            Measure.setOf(Measure.TOTAL_COST, Measure.ENERGY_COST, Measure.EMISSIONS, Measure.PEAK_POWER);
    private static final Schedule NOTHING = new Schedule(Map.of(), Map.of(), Map.of());

    private final Plan plan;
    private final @Nullable Anchor past;
    private @Nullable Map<Measure, Double> measures;

    private FixedPart(Plan plan, @Nullable Anchor past) {
        this.plan = plan;
        this.past = past;
    }

    static FixedPart of(Plan plan) {
        Anchor anchor = plan.anchor();
        return new FixedPart(plan, anchor == null || anchor.frozen() == 0 ? null : anchor);
    }

    /** Without the frozen past. */
    static FixedPart ofTheSite(Plan plan) {
        return new FixedPart(plan, null);
    }

    /** The fixed part of the largest of these sums. */
    double in(List<MeasureSum> terms) {
        return terms.stream().mapToDouble(this::in).max().orElse(0);
    }

    double in(MeasureSum sum) {
        return sum.constant()
                + sum.factors().entrySet().stream()
                        .filter(factor -> mayBeFixed(factor.getKey()))
                        .mapToDouble(factor -> factor.getValue() * measures().getOrDefault(factor.getKey(), 0.0))
                        .sum();
    }

    private boolean mayBeFixed(Measure measure) {
        return past != null
                ? !Set.of(Measure.Kind.TIME, Measure.Kind.COUNT, Measure.Kind.OUTPUT)
                        .contains(measure.kind())
                : OF_THE_SITE.contains(measure) && exchangesPowerAtRest();
    }

    private boolean exchangesPowerAtRest() {
        return !plan.tariff().blocks().isEmpty()
                || plan.tariff().fixedCharges() != 0
                || plan.assets().stream()
                        .anyMatch(asset -> asset instanceof Asset.BaseLoad || asset instanceof Asset.Renewable);
    }

    private synchronized Map<Measure, Double> measures() {
        if (measures == null) {
            measures = past == null ? Audit.assess(site().plan(), NOTHING).measures() : measuresAfter(past);
        }
        return measures;
    }

    /** The site buys in the past what was bought then, so that the peak so far is charged. */
    private Map<Measure, Double> measuresAfter(Anchor anchor) {
        Profile bought = Audit.assess(plan, anchor.earlier()).flows().bought();
        Profile least = Audit.assess(site().plan(), NOTHING).flows().bought();
        Revision revision = site();
        revision.assets()
                .add(load(Profile.from(
                        plan.slots(), slot -> slot < anchor.frozen() ? bought.at(slot) - least.at(slot) : 0)));
        Plan site = revision.plan();
        ToDoubleBiFunction<MeasureSum, Span> ofSite = Audit.byPeriod(site, NOTHING);
        ToDoubleBiFunction<MeasureSum, Span> done = Audit.byPeriod(plan, anchor.earlier());
        Span frozen = new Span(0, anchor.frozen());
        Map<Measure, Double> all = Measure.inOrder(Audit.assess(site, NOTHING).measures());
        all.replaceAll((measure, value) -> measure == Measure.PEAK_POWER
                ? value
                : value
                        + done.applyAsDouble(MeasureSum.of(measure), frozen)
                        - ofSite.applyAsDouble(MeasureSum.of(measure), frozen));
        return all;
    }

    /** Generators and batteries give all that they can, for nothing. A load curve is left out, since work can meet it. */
    private Revision site() {
        Revision revision = new Revision(Sizing.fixed(plan, ChosenSize::most)
                        .with(Plan::sizes, List.of())
                        .with(Plan::reserves, List.of())
                        .with(Plan::anchor, null))
                .tariff(tariff -> tariff.with(Tariff::limits, List.of()).with(Tariff::trackings, List.of()));
        Stream.of(
                        revision.jobs(),
                        revision.products(),
                        revision.machines(),
                        revision.resources(),
                        revision.requirements())
                .forEach(List::clear);
        revision.assets()
                .replaceAll(asset -> plan.steeredAssets().contains(asset.name())
                        ? load(Profile.constant(plan.slots(), -mostOf(asset)))
                        : asset);
        return revision;
    }

    private static double mostOf(Asset steered) {
        return steered instanceof Asset.Cogeneration unit
                ? unit.modes().stream()
                        .mapToDouble(Asset.Cogeneration.Mode::output)
                        .max()
                        .orElse(0)
                : ((Asset.Battery) steered).power();
    }

    private Asset load(Profile power) {
        return new Asset.BaseLoad("", power, plan.tariff().location());
    }
}
