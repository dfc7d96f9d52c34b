package org.kilotakt.solver.formulation;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.LongSlots;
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
    private final RowOrigin trace;
    private final int inCase;

    private Grid(TimetableContext site, int inCase) {
        this.site = site;
        this.inCase = inCase;
        program = site.program();
        tariff = site.plan().tariff();
        trace = new RowOrigin("peak", site.plan().cases().size() == 1 ? "" : "case " + (inCase + 1), tariff.location());
    }

    static void emit(TimetableContext site, @Nullable Integer inCase, IntFunction<Linear> mass) {
        site.accounts().perSlot(Measure.EMISSIONS, inCase, mass);
        site.accounts()
                .perSlot(
                        Measure.ENERGY_COST,
                        inCase,
                        slot -> mass.apply(slot)
                                .times(site.plan().tariff().carbonPrice().at(slot)));
    }

    /** In each case. */
    static void connect(TimetableContext site, List<Linear> drawn, List<MachineVariables> workplaces, Assets assets) {
        List<Linear> metered = site.bursts().seenBy(Gauge.METER);
        List<Linear> running = site.plan().tariff().limits().isEmpty()
                ? metered
                : site.bursts().seenBy(Gauge.RUNNING);
        IntStream.range(0, site.plan().cases().size())
                .forEach(inCase -> new Grid(site, inCase).connect(drawn, metered, running, workplaces, assets));
        LongSlots uneven = site.plan().longSlots();
        if (uneven != null) {
            for (MachineVariables work : workplaces) {
                Optional.ofNullable(uneven.machines().get(work.machine().name()))
                        .ifPresent(surcharge -> pay(site, surcharge, work::power));
            }
            pay(site, uneven.loads(), slot -> assets.toSite(0, slot).times(-1));
        }
    }

    private static void pay(TimetableContext site, LongSlots.Surcharge surcharge, IntFunction<Linear> power) {
        site.accounts()
                .perSlot(
                        Measure.ENERGY_COST,
                        slot -> power.apply(slot).times(surcharge.price().at(slot) * site.hours()));
        emit(site, null, slot -> power.apply(slot).times(surcharge.emits().at(slot) * site.hours()));
    }

    /** @param metered what the meter sees of the machines beyond their mean, like {@code running} for the limits */
    private void connect(
            List<Linear> drawn,
            List<Linear> metered,
            List<Linear> running,
            List<MachineVariables> workplaces,
            Assets assets) {
        double lost = 1 - site.plan().recoveredShare();
        List<Linear> net = site.perSlot(slot -> drawn.get(slot).times(lost).minus(assets.toSite(inCase, slot)));
        List<Linear> bought = site.perSlot(slot -> buy(net.get(slot), slot, !hidesPower(running.get(slot))));
        pay(slot -> beyondBlocks(bought.get(slot), slot).times(tariff.buy().at(slot)));
        tariff.blocks()
                .forEach(block -> pay(
                        slot -> Linear.of(block.power().at(slot) * block.price().at(slot))));
        Profile sell = tariff.sell();
        if (sell != null) {
            pay(slot -> bought.get(slot)
                    .minus(net.get(slot))
                    .within(0, Math.max(0, -net.get(slot).low()))
                    .plus(assets.soldApart(inCase, slot))
                    .times(-sell.at(slot)));
        }
        emit(site, inCase, slot -> bought.get(slot).times(tariff.emits().at(slot) * site.hours()));
        tariff.trackings().forEach(tracking -> track(tracking, bought));
        LongSlots uneven = site.plan().longSlots();

        BiFunction<List<Linear>, Integer, List<Linear>> highs = (bursts, slot) -> uneven == null
                ? List.of(Linear.ZERO, net.get(slot).plus(bursts.get(slot).times(lost)))
                : List.of(
                        Linear.of(uneven.highestLoad().at(slot)),
                        drawn.get(slot)
                                .plus(bursts.get(slot))
                                .plus(uneven.highestWhileOpen().at(slot)));
        site.eachSlot()
                .filter(slot -> hidesPower(running.get(slot)))
                .forEach(slot -> highs.apply(running, slot).forEach(power -> limit(power, slot)));
        List<Linear> seen = site.perSlot(slot ->
                hidesPower(metered.get(slot)) ? program.max(highs.apply(metered, slot), trace) : bought.get(slot));
        new MeterPeaks(site, inCase, seen)
                .book(
                        new FullLoadCuts(
                                site, workplaces, assets, metered.stream().anyMatch(this::hidesPower) ? 0 : lost, net),
                        trace);
    }

    private boolean hidesPower(Linear burst) {
        return site.plan().longSlots() != null || burst.size() > 0 || burst.constant() != 0;
    }

    /** Returns the least limit that it could pass. */
    private double limit(Linear power, int slot) {
        double most = Double.POSITIVE_INFINITY;
        for (Tariff.Limit limit : tariff.limits()) {
            if (limit.holdsIn(slot) && power.high() > limit.power().at(slot)) {
                program.atMost(power, Linear.of(limit.power().at(slot)), new RowOrigin("limit", limit.location()));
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
                new RowOrigin("bought", trace.subject(), trace.location()));
    }

    private Linear beyondBlocks(Linear bought, int slot) {
        double ahead = tariff.boughtAhead(slot);
        return ahead == 0
                ? bought
                : program.positivePart(
                        bought.plus(-ahead),
                        new RowOrigin("block", tariff.blocks().get(0).location()));
    }

    private void pay(IntFunction<Linear> perHour) {
        site.accounts()
                .perSlot(
                        Measure.ENERGY_COST, inCase, slot -> perHour.apply(slot).times(site.hours()));
    }

    private void track(Tariff.Tracking tracking, List<Linear> bought) {
        RowOrigin cause = new RowOrigin("track", tracking.location());
        pay(slot -> program.positivePart(bought.get(slot).plus(-tracking.most().at(slot)), cause)
                .times(tracking.priceAbove().at(slot)));
        pay(slot -> program.positivePart(
                        bought.get(slot).times(-1).plus(tracking.least().at(slot)), cause)
                .times(tracking.priceBelow().at(slot)));
    }
}
