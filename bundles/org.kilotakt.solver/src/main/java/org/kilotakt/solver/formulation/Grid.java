package org.kilotakt.solver.formulation;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.LongSlots;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tariff;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/** The exchange with the grid in one case, and what the tariff makes of it. */
final class Grid {
    private final TimetableContext site;
    private final Program program;
    private final Tariff tariff;
    private final RowOrigin origin;
    private final Assets assets;
    /** Null where only prices tell the cases apart. */
    private final @Nullable Integer inCase;

    /** @param net the kW that the site buys in each slot, or if negative sells */
    record Balance(int inCase, List<Linear> net) {}

    private Grid(TimetableContext site, Assets assets, @Nullable Integer inCase) {
        this.site = site;
        this.assets = assets;
        this.inCase = inCase;
        program = site.program();
        tariff = site.plan().tariff();
        origin = new RowOrigin("peak", inCase == null ? "" : "case " + (inCase + 1), tariff.location());
    }

    static void emit(TimetableContext site, @Nullable Integer inCase, IntFunction<Linear> mass) {
        site.accounts().perSlot(Measure.EMISSIONS, inCase, mass);
        site.accounts()
                .priced(Measure.ENERGY_COST, inCase, mass, site.plan().tariff().carbonPrice());
    }

    /**
     * Adds the rows of the grid connection, and returns one balance for each case, or one for all if they are alike.
     */
    static List<Balance> connect(
            TimetableContext site, List<Linear> drawn, List<MachineVariables> workplaces, Assets assets) {
        List<Linear> metered = site.bursts().seenBy(Gauge.METER);
        List<Linear> running = site.plan().tariff().limits().isEmpty()
                ? metered
                : site.bursts().seenBy(Gauge.RUNNING);
        boolean differ = assets.differ() || site.plan().tariff().emits().isUncertain();
        List<Balance> balances = IntStream.range(0, differ ? site.plan().cases().size() : 1)
                .mapToObj(inCase ->
                        new Grid(site, assets, differ ? inCase : null).connect(drawn, metered, running, workplaces))
                .toList();
        LongSlots uneven = site.plan().longSlots();
        if (uneven != null) {
            for (MachineVariables work : workplaces) {
                Optional.ofNullable(uneven.machines().get(work.machine().name()))
                        .ifPresent(surcharge -> pay(site, surcharge, work::power));
            }
            pay(site, uneven.loads(), slot -> assets.toSite(0, slot).times(-1));
        }
        return balances;
    }

    private static void pay(TimetableContext site, LongSlots.Surcharge surcharge, IntFunction<Linear> power) {
        site.accounts()
                .perSlot(
                        Measure.ENERGY_COST,
                        slot -> power.apply(slot).times(surcharge.price().at(slot) * site.hours()));
        emit(site, null, slot -> power.apply(slot).times(surcharge.emits().at(slot) * site.hours()));
    }

    /** @param metered what the meter sees of the machines beyond their mean, like {@code running} for the limits */
    private Balance connect(
            List<Linear> drawn, List<Linear> metered, List<Linear> running, List<MachineVariables> workplaces) {
        Profile lost = site.plan().unrecovered();
        List<Linear> net = site.perSlot(slot -> drawn.get(slot)
                .times(lost.at(slot))
                .minus(assets.toSite(anyCase(), slot))
                .plus(site.materials()
                        .change(Machine.GENERATED, slot)
                        .times(1 / site.hours())
                        .within(Double.NEGATIVE_INFINITY, 0)));
        List<Linear> bought = site.perSlot(slot -> buy(net.get(slot), slot, !hidesPower(running.get(slot))));
        payForPurchases(bought);
        sell(net, bought);
        Profile emits = tariff.emits().inCase(inCase);
        emit(site, inCase, slot -> bought.get(slot).times(emits.at(slot) * site.hours()));
        tariff.trackings().forEach(tracking -> track(tracking, bought));
        LongSlots uneven = site.plan().longSlots();

        BiFunction<List<Linear>, Integer, List<Linear>> highs = (bursts, slot) -> uneven == null
                ? List.of(Linear.ZERO, net.get(slot).plus(bursts.get(slot).times(lost.at(slot))))
                : List.of(
                        Linear.of(uneven.highestLoad().at(slot)),
                        drawn.get(slot)
                                .plus(bursts.get(slot))
                                .plus(uneven.highestWhileOpen().at(slot)));
        site.eachSlot()
                .filter(slot -> hidesPower(running.get(slot)))
                .forEach(slot -> highs.apply(running, slot).forEach(power -> limit(power, slot)));
        List<Linear> seen = site.perSlot(slot ->
                hidesPower(metered.get(slot)) ? program.max(highs.apply(metered, slot), origin) : bought.get(slot));
        MeterPeaks peaks = new MeterPeaks(site, tariff.peaks(), seen);
        ChargeRows charges = new ChargeRows(site, inCase);
        peaks.measure(inCase, origin);
        peaks.pay(
                new FullLoadCuts(
                        site,
                        workplaces,
                        assets,
                        anyCase(),
                        metered.stream().anyMatch(this::hidesPower) ? 0 : lost.min(),
                        net),
                charges);
        charges.payFor(bought);
        site.plan().fuels().forEach(this::meter);
        return new Balance(anyCase(), net);
    }

    private int anyCase() {
        return Objects.requireNonNullElse(inCase, 0);
    }

    private void meter(Fuel fuel) {
        Tariff.Peaks peaks = fuel.peaks();
        if (peaks != null) {
            new MeterPeaks(
                            site,
                            peaks,
                            site.perSlot(slot -> assets.burnt(fuel, anyCase(), slot)
                                    .minus(site.materials().change(fuel.name(), slot))
                                    .times(1 / site.hours())))
                    .pay(null, new ChargeRows(site, inCase));
        }
    }

    /** A block's unused power is what it and all blocks before it leave unused, less what those before it leave. */
    private void payForPurchases(List<Linear> bought) {
        site.accounts().perSlot(Measure.BOUGHT, inCase, slot -> bought.get(slot).times(site.hours()));
        List<Tariff.Block> blocks = tariff.blocks();
        List<Linear> ahead = site.perSlot(slot -> Linear.ZERO);
        List<Linear> beyond = bought;
        for (int index = 0; index < blocks.size(); index++) {
            Tariff.Block block = blocks.get(index);
            List<Linear> power =
                    site.perSlot(slot -> site.decisions().scaled(block.power(), block.scaling(), null, slot));
            List<Linear> earlier = ahead;
            List<Linear> before = beyond;
            ahead = site.perSlot(slot -> earlier.get(slot).plus(power.get(slot)));
            pay(power::get, block.price());
            Profile resale = block.resale();
            if (resale != null
                    || index + 1 == blocks.size()
                    || blocks.get(index + 1).resale() != null) {
                beyond = beyond(bought, ahead);
            }
            List<Linear> after = beyond;
            if (resale != null) {
                pay(slot -> before.get(slot).minus(after.get(slot)).minus(power.get(slot)), resale);
            }
        }
        List<Linear> rest = beyond;
        pay(rest::get, tariff.buy());
        if (!blocks.isEmpty() && !tariff.charges().isEmpty()) {
            pay(slot -> bought.get(slot).minus(rest.get(slot)), Profile.from(site.slots(), tariff::chargesIn));
        }
    }

    private List<Linear> beyond(List<Linear> bought, List<Linear> ahead) {
        RowOrigin cause = new RowOrigin("block", tariff.blocks().get(0).location());
        return site.perSlot(slot -> ahead.get(slot).high() == 0
                ? bought.get(slot)
                : program.positivePart(bought.get(slot).minus(ahead.get(slot)), cause));
    }

    private void sell(List<Linear> net, List<Linear> bought) {
        Profile price = tariff.sell();
        if (price == null) {
            return;
        }
        List<Linear> sold = site.perSlot(slot -> bought.get(slot)
                .minus(net.get(slot))
                .within(0, Math.max(0, -net.get(slot).low()))
                .plus(assets.soldApart(anyCase(), slot)));
        site.accounts()
                .add(
                        Measure.SOLD,
                        inCase,
                        period -> Linear.sum(period == null ? sold : sold.subList(period.from(), period.to()))
                                .times(site.hours()));
        pay(slot -> sold.get(slot).times(-1), price);
        for (Tariff.Limit limit : tariff.exportLimits()) {
            site.eachSlot().filter(limit::holdsIn).forEach(slot -> {
                Linear most = site.decisions().scaled(limit.power(), limit.scaling(), null, slot);
                Linear apart = assets.soldApart(anyCase(), slot);
                Stream.of(apart, apart.minus(net.get(slot)))
                        .filter(power -> power.high() > most.low())
                        .forEach(power -> program.atMost(power, most, new RowOrigin("export", limit.location())));
            });
        }
    }

    private boolean hidesPower(Linear burst) {
        return site.plan().longSlots() != null || burst.size() > 0 || burst.constant() != 0;
    }

    /** Holds the power to the limits that it could exceed, and returns the lowest of them. */
    private double limit(Linear power, int slot) {
        double most = Double.POSITIVE_INFINITY;
        for (Tariff.Limit limit : tariff.limits()) {
            Linear allowed = site.decisions().scaled(limit.power(), limit.scaling(), null, slot);
            if (limit.holdsIn(slot) && power.high() > allowed.low()) {
                program.atMost(power, allowed, new RowOrigin("limit", limit.location()));
                most = Math.min(most, limit.power().at(slot));
            }
        }
        return most;
    }

    /** Purchases are the positive part of the balance, so the site never buys and sells at once. */
    private Linear buy(Linear net, int slot, boolean isEven) {
        double most = isEven ? limit(net, slot) : Double.POSITIVE_INFINITY;
        if (tariff.sell() == null && net.low() < 0) {
            program.atMost(Linear.ZERO, net, new RowOrigin("export", tariff.location()));
        }
        return program.positivePart(
                net.within(tariff.sell() == null ? 0 : Double.NEGATIVE_INFINITY, most),
                new RowOrigin("bought", origin.subject(), origin.location()));
    }

    private void pay(IntFunction<Linear> power, Profile price) {
        site.accounts()
                .priced(Measure.ENERGY_COST, inCase, slot -> power.apply(slot).times(site.hours()), price);
    }

    private void track(Tariff.Tracking tracking, List<Linear> bought) {
        RowOrigin cause = new RowOrigin("track", tracking.location());
        pay(
                slot -> program.positivePart(
                        bought.get(slot).plus(-tracking.most().at(slot)), cause),
                tracking.priceAbove());
        pay(
                slot -> program.positivePart(
                        bought.get(slot).times(-1).plus(tracking.least().at(slot)), cause),
                tracking.priceBelow());
    }
}
