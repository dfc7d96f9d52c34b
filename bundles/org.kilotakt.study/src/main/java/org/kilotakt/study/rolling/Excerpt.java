package org.kilotakt.study.rolling;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Resource;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Window;

/** The plan for one window. Stock, charge, the peak so far and what is left of each allowance carry over into it. */
public final class Excerpt {
    private final Past past;
    private final Plan plan;
    private final Span span;
    private final boolean lenient;

    /** @param lenient whether it asks only for what falls due in it, and not for a share of later work and allowances */
    public Excerpt(Past past, int end, boolean lenient) {
        this.past = past;
        this.lenient = lenient;
        plan = past.plan;
        span = new Span(past.end(), end);
    }

    /** A requirement that cannot be shared out between windows, if the plan has one. */
    public static Optional<Requirement> obstacleIn(Plan plan) {
        Tariff.Peaks peaks = plan.tariff().peaks();
        boolean pricesPeaks = !peaks.charges().isEmpty() || !peaks.fees().isEmpty();
        return plan.requirements().stream()
                .filter(requirement -> requirement.excess().factorOfOnly(Measure.PEAK_POWER) <= 0)
                .filter(requirement -> requirement.excess().factors().keySet().stream()
                        .flatMap(measure -> measure.parts().stream())
                        .anyMatch(measure -> measure == Measure.ENERGY_COST
                                ? pricesPeaks && requirement.periods().isEmpty()
                                : measure == Measure.PEAK_POWER
                                        || measure.kind() == Measure.Kind.TIME && measure != Measure.CHANGEOVER_TIME))
                .findFirst();
    }

    public Plan plan() {
        Timeline timeline = plan.timeline();
        List<Integer> shifts = plan.shiftStarts();
        Window staffed = plan.staffed();
        MachineExcerpt machines = new MachineExcerpt(past, span);
        return new Plan(
                plan.title(),
                plan.currency(),
                new Timeline(timeline.startOf(span.from()), timeline.step(), span.length()),
                shifts == null
                        ? null
                        : shifts.stream()
                                .filter(span::contains)
                                .map(slot -> slot - span.from())
                                .toList(),
                plan.windows().stream().map(window -> window.within(span)).toList(),
                new TariffExcerpt(past, span).tariff(),
                plan.assets().stream().map(this::asset).toList(),
                plan.cases(),
                IntStream.range(0, plan.products().size())
                        .mapToObj(this::product)
                        .toList(),
                plan.machines().stream().map(machines::of).toList(),
                new JobExcerpt(past, span, lenient).jobs(),
                plan.wage().within(span),
                plan.requirements().stream().flatMap(this::requirements).toList(),
                plan.objectives(),
                List.of(),
                staffed == null ? null : staffed.within(span),
                plan.resources().stream()
                        .map(each -> new Resource(
                                each.name(), each.capacity().within(span), cut(each.wage()), each.location()))
                        .toList(),
                plan.fuels().stream()
                        .map(each -> new Fuel(
                                each.name(),
                                each.price().within(span),
                                each.emits().within(span),
                                each.location()))
                        .toList(),
                null,
                null,
                null,
                plan.meter(),
                Optional.ofNullable(plan.longSlots())
                        .map(whole -> whole.within(span))
                        .orElse(null),
                plan.places());
    }

    private Asset asset(Asset asset) {
        if (asset instanceof Asset.BaseLoad load) {
            return new Asset.BaseLoad(load.name(), load.power().within(span), load.location());
        } else if (asset instanceof Asset.Cogeneration unit) {
            return new Asset.Cogeneration(
                    unit.name(),
                    unit.modes(),
                    unit.fuelPrice().within(span),
                    unit.fuelEmits().within(span),
                    unit.costs().within(span),
                    unit.leastSlots(),
                    unit.startCost(),
                    unit.location());
        } else if (asset instanceof Asset.Recovery recovery) {
            return new Asset.Recovery(
                    recovery.name(), recovery.yield(), recovery.costs().within(span), recovery.location());
        } else if (asset instanceof Asset.Renewable renewable) {
            return new Asset.Renewable(
                    renewable.name(),
                    renewable.output().stream()
                            .map(output -> output.within(span))
                            .toList(),
                    renewable.costs().within(span),
                    renewable.curtailable(),
                    renewable.meteredSeparately(),
                    renewable.location());
        }
        Asset.Battery battery = (Asset.Battery) asset;
        Asset.Battery.Charge charge = battery.charge();
        double opening = span.from() == 0
                ? charge.opening()
                : requireNonNull(past.assessment().flows().stored().get(battery.name()))
                        .at(span.from() - 1);
        return battery.with(
                new Asset.Battery.Charge(
                        charge.floor(),
                        charge.capacity(),
                        Math.max(charge.floor(), Math.min(charge.capacity(), opening)),
                        lenient && !isLast() ? charge.floor() : charge.closing()),
                battery.costs().within(span));
    }

    /** Of the next demand after the window, it asks for as large a share as has passed of the time since the one before. */
    private Product product(int index) {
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
        return new Product(
                product.name(),
                product.unit(),
                demands,
                product.tools(),
                new Product.Storage(
                        opening, most, storage.holding(), storage.backlog(), storage.floor(), closing, storage.leak()),
                cut(product.offtake()),
                product.needs(),
                product.location());
    }

    private double owedAtMost(Product product, double opening) {
        Profile offtake = product.offtake();
        return Math.abs(opening)
                + product.demands().stream()
                        .filter(demand -> span.contains(demand.due() - 1))
                        .mapToDouble(Product.Demand::amount)
                        .sum()
                + (offtake == null
                        ? 0
                        : offtake.within(span).sum() * plan.timeline().slotHours());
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

    private @Nullable Profile cut(@Nullable Profile profile) {
        return profile == null ? null : profile.within(span);
    }
}
