package org.kilotakt.model;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.Schedule;

/** Gives a plan's chosen sizes their amounts. */
public final class Sizing {
    /** How far each is below its greatest amount. */
    private final Map<String, Double> below = new HashMap<>();

    private Sizing() {}

    /** With the sizes that the schedule has chosen, and the least of any other. */
    public static Plan asIn(Plan plan, Schedule schedule) {
        return fixed(
                plan,
                size -> schedule.decided(Decision.Kind.SIZE, size.name(), 0)
                        .map(amount -> amount.at(0))
                        .orElse(size.least()));
    }

    /** Nothing in it follows a size any more, but each size is still paid for. */
    public static Plan fixed(Plan plan, ToDoubleFunction<ChosenSize> amountOf) {
        if (plan.sizes().isEmpty()) {
            return plan;
        }
        Sizing sizing = new Sizing();
        plan.sizes().forEach(size -> sizing.below.put(size.name(), size.most() - amountOf.applyAsDouble(size)));
        Revision revision = new Revision(plan.with(
                Plan::sizes,
                plan.sizes().stream()
                        .map(size -> size.with(ChosenSize::least, amountOf.applyAsDouble(size))
                                .with(ChosenSize::most, amountOf.applyAsDouble(size)))
                        .toList()));
        revision.tariff(sizing::tariff);
        revision.assets().replaceAll(sizing::asset);
        revision.products()
                .replaceAll(product -> product.with(
                        Product::bounds,
                        product.bounds().stream()
                                .map(bound -> bound.with(
                                                Product.Bound::level,
                                                sizing.scaled(bound.level(), bound.scaling(), null))
                                        .with(Product.Bound::scaling, null))
                                .toList()));
        return revision.plan();
    }

    private Tariff tariff(Tariff tariff) {
        UnaryOperator<List<Tariff.Limit>> limits = all -> all.stream()
                .map(limit -> limit.with(Tariff.Limit::power, scaled(limit.power(), limit.scaling(), null))
                        .with(Tariff.Limit::scaling, null))
                .toList();
        return tariff.with(Tariff::limits, limits.apply(tariff.limits()))
                .with(Tariff::exportLimits, limits.apply(tariff.exportLimits()))
                .with(
                        Tariff::blocks,
                        tariff.blocks().stream()
                                .map(block -> block.with(
                                                Tariff.Block::power, scaled(block.power(), block.scaling(), null))
                                        .with(Tariff.Block::scaling, null))
                                .toList());
    }

    private Asset asset(Asset asset) {
        if (asset instanceof Asset.Renewable renewable) {
            return renewable
                    .with(
                            Asset.Renewable::output,
                            IntStream.range(0, renewable.output().size())
                                    .mapToObj(inCase ->
                                            scaled(renewable.output().get(inCase), renewable.scaling(), inCase))
                                    .toList())
                    .with(Asset.Renewable::scaling, null);
        }
        return asset instanceof Asset.Battery battery ? battery(battery) : asset;
    }

    private Asset battery(Asset.Battery battery) {
        Asset.Battery.Charge charge = battery.charge();
        Asset.Battery.ChargeScaling scaling = battery.chargeScaling();
        if (scaling != null) {
            double less = requireNonNull(below.get(scaling.size()));
            Asset.Battery.Charge slope = scaling.slope();
            charge = new Asset.Battery.Charge(
                    charge.floor() - less * slope.floor(),
                    charge.capacity() - less * slope.capacity(),
                    charge.opening() - less * slope.opening(),
                    charge.closing() - less * slope.closing());
        }
        Profile limit = battery.powerLimit();
        Profile power = limit == null ? null : scaled(limit, battery.powerScaling(), null);
        return battery.with(Asset.Battery::charge, charge)
                .with(Asset.Battery::power, power == null ? battery.power() : power.max())
                .with(Asset.Battery::powerLimit, power == null || power.isConstant() ? null : power)
                .with(Asset.Battery::powerScaling, null)
                .with(Asset.Battery::chargeScaling, null);
    }

    /** Rounding errors must not leave less than nothing. */
    private Profile scaled(Profile greatest, @Nullable Scaling scaling, @Nullable Integer inCase) {
        if (scaling == null) {
            return greatest;
        }
        double less = requireNonNull(below.get(scaling.size()));
        Profile slope = scaling.slope().inCase(inCase);
        return Profile.from(greatest.slots(), slot -> Math.max(0, greatest.at(slot) - less * slope.at(slot)));
    }
}
