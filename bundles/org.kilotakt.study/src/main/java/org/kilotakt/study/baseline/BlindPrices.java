package org.kilotakt.study.baseline;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.LongSlots;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Tariff;

/** A plan's energy prices and carbon factors for a planner who knows only their means, and no peak charge or reserve. */
public final class BlindPrices {
    /** What is added to each price of a kWh. */
    private final Profile delay;

    private BlindPrices(Profile delay) {
        this.delay = delay;
    }

    static Plan levelled(Plan plan) {
        return new BlindPrices(Profile.constant(plan.slots(), 0)).of(plan);
    }

    /**
     * With a surcharge that grows slot by slot, so that of schedules with the same levelled cost the cheapest takes its
     * energy earliest, and runs generators and batteries least.
     *
     * @param rise money per kWh at the horizon's end
     */
    static Plan rising(Plan plan, double rise) {
        return new BlindPrices(Profile.from(plan.slots(), slot -> rise * (slot + 1) / plan.slots())).of(plan);
    }

    /** The measures that levelling changes for some schedule. */
    static Set<Measure> varying(Plan plan) {
        Tariff tariff = plan.tariff();
        boolean carbon = !factors(plan).allMatch(BlindPrices::isLevel);
        boolean money = carbon && !isZero(tariff.carbonPrice())
                || hasPeakPrices(plan)
                || !Stream.concat(prices(plan), terms(tariff)).allMatch(BlindPrices::isLevel);
        Set<Measure> varying = Measure.setOf();
        varying.addAll(carbon ? List.of(Measure.EMISSIONS) : List.of());
        varying.addAll(money ? List.of(Measure.ENERGY_COST, Measure.TOTAL_COST) : List.of());
        if (!plan.reserves().isEmpty()
                || !plan.products().stream()
                        .flatMap(product -> Stream.ofNullable(product.sale()))
                        .map(Product.Sale::price)
                        .allMatch(BlindPrices::isLevel)) {
            varying.add(Measure.REVENUE);
        }
        return varying;
    }

    private static boolean isLevel(Profile profile) {
        return profile.isConstant() && !profile.isUncertain();
    }

    /** Whether any energy in the plan has a price or emits. */
    public static boolean matter(Plan plan) {
        return hasPeakPrices(plan)
                || !plan.reserves().isEmpty()
                || !plan.tariff().trackings().isEmpty()
                || !Stream.concat(prices(plan), factors(plan)).allMatch(BlindPrices::isZero);
    }

    /** The size of the plan's dearest price of a kWh, on average; 1 if there is none. */
    static double scale(Plan plan) {
        return prices(plan)
                .mapToDouble(price -> price.stream().map(Math::abs).sum() / plan.slots())
                .filter(mean -> mean > 0)
                .max()
                .orElse(1);
    }

    private static Stream<Profile> prices(Plan plan) {
        Tariff tariff = plan.tariff();
        return Stream.of(
                        Stream.of(tariff.buy()),
                        Stream.ofNullable(tariff.sell()),
                        plan.fuels().stream().map(Fuel::price),
                        plan.assets(Asset.Cogeneration.class).stream()
                                .flatMap(unit -> Stream.of(unit.fuelPrice(), unit.costs())),
                        plan.assets(Asset.Battery.class).stream().map(Asset.Battery::costs),
                        plan.assets(Asset.Renewable.class).stream().map(Asset.Renewable::costs),
                        plan.assets(Asset.Recovery.class).stream().map(Asset.Recovery::costs))
                .flatMap(profiles -> profiles);
    }

    /** What else makes a kWh dearer at one time than at another. A block's price is paid in any case. */
    private static Stream<Profile> terms(Tariff tariff) {
        return Stream.of(
                        Stream.of(tariff.carbonPrice()),
                        tariff.blocks().stream().map(Tariff.Block::power),
                        tariff.blocks().stream().flatMap(block -> Stream.ofNullable(block.resale())),
                        tariff.trackings().stream()
                                .flatMap(each ->
                                        Stream.of(each.least(), each.most(), each.priceBelow(), each.priceAbove())))
                .flatMap(profiles -> profiles);
    }

    private static Stream<Profile> factors(Plan plan) {
        return Stream.of(
                        Stream.of(plan.tariff().emits()),
                        plan.fuels().stream().map(Fuel::emits),
                        plan.assets(Asset.Cogeneration.class).stream().map(Asset.Cogeneration::fuelEmits))
                .flatMap(profiles -> profiles);
    }

    private static boolean hasPeakPrices(Plan plan) {
        return Stream.concat(
                        Stream.of(plan.tariff().peaks()),
                        plan.fuels().stream().flatMap(fuel -> Stream.ofNullable(fuel.peaks())))
                .anyMatch(peaks -> peaks.charges().stream().anyMatch(charge -> charge.price() > 0)
                        || peaks.fees().stream().anyMatch(fee -> fee.fee() > 0));
    }

    private static boolean isZero(Profile profile) {
        return profile.isConstant() && profile.at(0) == 0;
    }

    private static Profile mean(Profile profile) {
        return profile.isConstant()
                ? profile.inCase(null)
                : Profile.constant(profile.slots(), profile.sum() / profile.slots());
    }

    private Plan of(Plan plan) {
        LongSlots uneven = plan.longSlots();
        Revision revision = new Revision(plan.with(Plan::longSlots, uneven == null ? null : uneven.levelled())
                        .with(Plan::reserves, List.of()))
                .tariff(this::tariff);
        revision.assets().replaceAll(this::asset);
        revision.fuels()
                .replaceAll(
                        fuel -> new Fuel(fuel.name(), price(fuel.price()), mean(fuel.emits()), null, fuel.location()));
        revision.products()
                .replaceAll(product -> product.with(
                        Product::sale,
                        Optional.ofNullable(product.sale())
                                .map(sale -> sale.with(Product.Sale::price, mean(sale.price())))
                                .orElse(null)));
        Plan blind = revision.plan();
        boolean differ = blind.hasUncertainMarket()
                || blind.assets().stream().anyMatch(asset -> asset.adapts() || asset instanceof Asset.Renewable);
        return differ ? blind : blind.with(Plan::cases, List.of(1.0));
    }

    private Profile price(Profile given) {
        return mean(given).plus(delay);
    }

    /** Of blocks and load curves, only what holds in every slot is left: the rest is a price that varies. */
    private Tariff tariff(Tariff given) {
        Tariff level = given.levelled();
        Profile sell = level.sell();
        UnaryOperator<Profile> lowest = profile -> Profile.constant(profile.slots(), profile.min());
        return level.with(Tariff::buy, price(level.buy()))
                .with(Tariff::sell, sell == null ? null : price(sell))
                .with(Tariff::peaks, new Tariff.Peaks(level.peaks().intervals(), List.of(), List.of()))
                .with(
                        Tariff::trackings,
                        level.trackings().stream()
                                .map(each -> new Tariff.Tracking(
                                        lowest.apply(each.least()),
                                        Profile.constant(
                                                delay.slots(), each.most().max()),
                                        mean(each.priceBelow()),
                                        mean(each.priceAbove()),
                                        each.location()))
                                .toList())
                .with(
                        Tariff::blocks,
                        level.blocks().stream()
                                .filter(block -> block.power().min() > 0)
                                .map(block -> new Tariff.Block(
                                        lowest.apply(block.power()),
                                        mean(block.price()),
                                        Optional.ofNullable(block.resale())
                                                .map(this::price)
                                                .orElse(null),
                                        null,
                                        block.location()))
                                .toList());
    }

    /** An asset's own kWh carries twice the surcharge that it spares, so that the rise is nothing to trade on. */
    private Asset asset(Asset asset) {
        Profile twice = delay.times(2);
        if (asset instanceof Asset.Cogeneration unit) {
            return unit.with(Asset.Cogeneration::meteredFuel, null)
                    .with(Asset.Cogeneration::fuelPrice, mean(unit.fuelPrice()))
                    .with(Asset.Cogeneration::fuelEmits, mean(unit.fuelEmits()))
                    .with(Asset.Cogeneration::costs, mean(unit.costs()).plus(twice));
        } else if (asset instanceof Asset.Battery battery) {
            return battery.with(Asset.Battery::costs, mean(battery.costs()).plus(twice));
        } else if (asset instanceof Asset.Renewable renewable) {
            return renewable.with(Asset.Renewable::costs, mean(renewable.costs()));
        }
        return asset instanceof Asset.Recovery recovery
                ? recovery.with(Asset.Recovery::costs, mean(recovery.costs()))
                : asset;
    }
}
