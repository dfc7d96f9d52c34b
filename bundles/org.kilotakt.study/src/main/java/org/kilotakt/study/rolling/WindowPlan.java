package org.kilotakt.study.rolling;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Feature;
import org.kilotakt.model.Job;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Records;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Sizing;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.UpperLimit;
import org.kilotakt.model.result.Decision;

/** The plan for one window. Stock, charge, the peak so far and what is left of each allowance carry over into it. */
public final class WindowPlan {
    private final ScheduleSoFar past;
    private final Plan plan;
    private final Span span;
    private final boolean lenient;

    /** @param lenient whether it asks only for what falls due in it, and not for a share of later work and allowances */
    public WindowPlan(ScheduleSoFar past, int end, boolean lenient) {
        this.past = past;
        this.lenient = lenient;
        plan = past.end() == 0 ? past.plan : Sizing.asIn(past.plan, past.schedule());
        span = new Span(past.end(), end);
    }

    /** A requirement that cannot be shared out between windows, if the plan has one. */
    public static Optional<Requirement> obstacleIn(Plan plan) {
        Tariff.Peaks peaks = plan.tariff().peaks();
        boolean pricesPeaks = !peaks.charges().isEmpty()
                || !peaks.fees().isEmpty()
                || Feature.FIXED_CHARGES.isIn(plan)
                || Feature.TIERED_CHARGES.isIn(plan);
        return plan.requirements().stream()
                .filter(requirement -> requirement.excess().factorOfOnly(Measure.PEAK_POWER) <= 0)
                .filter(requirement -> requirement.excess().factors().keySet().stream()
                        .flatMap(measure -> measure.parts().stream())
                        .anyMatch(measure -> measure == Measure.LATE_JOBS
                                || measure instanceof DerivedMeasure
                                || (measure == Measure.ENERGY_COST
                                        ? pricesPeaks && requirement.periods().isEmpty()
                                        : measure == Measure.PEAK_POWER
                                                || measure.kind() == Measure.Kind.TIME
                                                        && measure != Measure.CHANGEOVER_TIME)))
                .findFirst();
    }

    public Plan plan() {
        return planWith(new WindowJobs(past, span, lenient).jobs());
    }

    /**
     * Profiles and windows are cut wherever they stand. The rest is what counts in slots, or carries over.
     *
     * @param jobs their times count from the window's start
     */
    public Plan planWith(List<Job> jobs) {
        Timeline timeline = plan.timeline();
        List<Integer> shifts = plan.shiftStarts();
        Plan cut = Records.within(
                plan.with(Plan::jobs, jobs).with(Plan::weather, null).with(Plan::studies, List.of()), span);
        WindowMachine machines = new WindowMachine(past, span);
        Plan window = new WindowTariff(past, span)
                .appliedTo(cut)
                .with(Plan::timeline, new Timeline(timeline.startOf(span.from()), timeline.step(), span.length()))
                .with(
                        Plan::shiftStarts,
                        shifts == null
                                ? null
                                : shifts.stream()
                                        .filter(span::contains)
                                        .map(slot -> slot - span.from())
                                        .toList())
                .with(
                        Plan::assets,
                        cut.assets().stream()
                                .map(asset -> asset instanceof Asset.Battery battery ? charged(battery) : asset)
                                .toList())
                .with(
                        Plan::products,
                        eachOf(
                                plan.products(),
                                index -> product(index, cut.products().get(index))))
                .with(
                        Plan::machines,
                        eachOf(
                                plan.machines(),
                                index -> machines.of(
                                        plan.machines().get(index),
                                        cut.machines().get(index))))
                .with(
                        Plan::requirements,
                        plan.requirements().stream().flatMap(this::requirements).toList());
        return isLast() ? window : Records.replace(window, UpperLimit.class, limit -> limit.atEnd() ? null : limit);
    }

    private static <T> List<T> eachOf(List<T> parts, IntFunction<T> inWindow) {
        return IntStream.range(0, parts.size()).mapToObj(inWindow).toList();
    }

    private Asset charged(Asset.Battery battery) {
        Asset.Battery.Charge charge = battery.charge();
        double opening = span.from() == 0
                ? charge.opening()
                : requireNonNull(past.assessment().flows().stored().get(battery.name()))
                        .at(span.from() - 1);
        return battery.with(
                Asset.Battery::charge,
                new Asset.Battery.Charge(
                        charge.floor(),
                        charge.capacity(),
                        Math.max(charge.floor(), Math.min(charge.capacity(), opening)),
                        lenient && !isLast() ? charge.floor() : charge.closing()));
    }

    /** Of the next demand after the window, it asks for as large a share as has passed of the time since the one before. */
    private Product product(int index, Product cut) {
        Product product = plan.products().get(index);
        Product.Storage storage = product.storage();
        double opening = span.from() == 0
                ? storage.opening()
                : Numbers.asWritten(
                        past.assessment().outputs().get(index).stock().at(span.from() - 1));
        List<Product.Demand> demands = new ArrayList<>();
        int before = 0;
        int next = product.demands().stream()
                .mapToInt(Product.Demand::due)
                .filter(due -> due > span.to())
                .min()
                .orElse(0);
        double share = 0;
        for (Product.Demand demand : product.demands()) {
            Product.Demand.Kind kind = isLast() || product.hasTarget() ? demand.kind() : Product.Demand.Kind.AT_LEAST;
            if (demand.due() <= span.to()) {
                before = demand.due();
                Optional.of(demand.due() - span.from())
                        .filter(due -> due > 0)
                        .ifPresent(
                                due -> demands.add(new Product.Demand(kind, demand.amount(), due, demand.location())));
            } else if (demand.due() == next) {
                share += demand.amount() * (span.to() - before) / (next - before);
            }
        }
        Double most = storage.most();
        double closing = isLast() || !lenient
                ? storage.closing()
                : storage.backlog() == null ? storage.floor() : -owedAtMost(product, opening);
        share = most == null ? share : Math.max(0, Math.min(share, most - closing));
        if (!isLast() && (product.hasTarget() || share > 0 && !lenient)) {
            demands.add(new Product.Demand(
                    product.hasTarget() ? Product.Demand.Kind.ABOUT : Product.Demand.Kind.AT_LEAST,
                    share,
                    span.length(),
                    product.demands().get(product.demands().size() - 1).location()));
        } else if (demands.isEmpty() && !product.demands().isEmpty() && isLast()) {
            Product.Demand last = product.demands().get(product.demands().size() - 1);
            demands.add(new Product.Demand(last.kind(), 0, span.length(), last.location()));
        }
        return cut.with(
                        Product::receipts,
                        product.receipts().stream()
                                .filter(receipt -> span.contains(receipt.slot() - 1))
                                .map(receipt -> new Product.Receipt(receipt.amount(), receipt.slot() - span.from()))
                                .toList())
                .with(Product::demands, demands)
                .with(Product::sale, saleLeft(cut))
                .with(
                        Product::storage,
                        cut.storage().with(Product.Storage::opening, opening).with(Product.Storage::closing, closing));
    }

    /** What a window leaves of a limit for the horizon is there for the next. */
    private Product.@Nullable Sale saleLeft(Product cut) {
        Product.Sale sale = cut.sale();
        double sold = past.schedule()
                .decided(Decision.Kind.SALE, cut.name(), 0)
                .map(rate -> rate.sum(new Span(0, span.from())) * plan.slotHours())
                .orElse(0.0);
        return sale == null
                ? null
                : sale.with(Product.Sale::least, isLast() ? Math.max(0, sale.least() - sold) : 0)
                        .with(
                                Product.Sale::most,
                                Optional.ofNullable(sale.most())
                                        .map(most -> most.with(UpperLimit::amount, Math.max(0, most.amount() - sold)))
                                        .orElse(null));
    }

    private double owedAtMost(Product product, double opening) {
        Profile offtake = product.offtake();
        return Math.abs(opening)
                + product.demands().stream()
                        .filter(demand -> span.contains(demand.due() - 1))
                        .mapToDouble(Product.Demand::amount)
                        .sum()
                + (offtake == null ? 0 : offtake.within(span).sum() * plan.slotHours());
    }

    /** A period that goes on after the window gets its allowance by and by, unless it is short enough to lie in a window. */
    private Stream<Requirement> requirements(Requirement requirement) {
        MeasureSum excess = requirement.excess();
        boolean adds = excess.factorOfOnly(Measure.PEAK_POWER) == 0;
        Map<Double, List<Span>> byConstant = new LinkedHashMap<>();
        for (Span period :
                requirement.periods().isEmpty() ? List.of(new Span(0, plan.slots())) : requirement.periods()) {
            boolean goesOn = adds && period.to() > span.to();
            boolean ceiling = excess.constant() <= 0;
            double share = !goesOn || ceiling && (lenient || period.length() <= span.length())
                    ? 1
                    : (span.to() - period.from()) / (double) period.length();
            period.seenFrom(span)
                    .filter(any -> !goesOn || !lenient || ceiling)
                    .ifPresent(part -> byConstant
                            .computeIfAbsent(
                                    excess.constant() * share + (adds ? past.since(period.from(), excess) : 0),
                                    key -> new ArrayList<>())
                            .add(part));
        }
        return byConstant.entrySet().stream()
                .map(each -> new Requirement(
                        new MeasureSum(excess.factors(), each.getKey()),
                        requirement.periods().isEmpty() ? List.of() : each.getValue(),
                        requirement.location()));
    }

    private boolean isLast() {
        return span.to() == plan.slots();
    }
}
