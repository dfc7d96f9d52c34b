package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.LongSlots;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.Schedule;

/** Balances the bus in each slot and case, and prices what crosses the meter. */
final class GridReplay {
    private static final Ledger.Line PURCHASES = cost("Purchased power", "kWh");
    private static final Ledger.Line CARBON = cost("Carbon price", "kg");

    private final Plan plan;
    private final Tariff tariff;
    private final Ledger ledger;
    private final Violations findings;

    GridReplay(Plan plan, Ledger ledger, Violations findings) {
        this.plan = plan;
        this.ledger = ledger;
        this.findings = findings;
        tariff = plan.tariff();
    }

    static void emit(Ledger.Account account, Tariff tariff, int slot, double mass) {
        account.add(Measure.EMISSIONS, slot, mass);
        account.pay(CARBON, slot, mass, tariff.carbonPrice().at(slot));
    }

    EnergyFlows replay(Map<String, Profile> drawn, PowerWithinSlots bursts, Schedule schedule, StockReplay stocks) {
        Span horizon = new Span(0, plan.slots());
        SpanSums together = new SpanSums();
        drawn.values().forEach(power -> together.add(horizon, power, 1));
        Profile machines = together.profile(plan.slots());
        IntStream.range(0, plan.slots())
                .forEach(slot -> ledger.always().add(Measure.ENERGY, slot, machines.at(slot) * ledger.slotHours()));
        Profile base = sum(plan.assets(Asset.BaseLoad.class).stream().map(Asset.BaseLoad::power));
        Profile load = machines.plus(base);
        // Booked first, so that purchases head the bill.
        ledger.always().pay(PURCHASES, 0, 0, 0);
        LongSlots uneven = plan.longSlots();
        if (uneven != null) {
            drawn.forEach((name, power) ->
                    Optional.ofNullable(uneven.machines().get(name)).ifPresent(surcharge -> pay(surcharge, power)));
            pay(uneven.loads(), base);
        }
        AssetReplay assets = new AssetReplay(plan, schedule, machines, stocks, ledger, findings);
        Map<String, AssetReplay.Delivery> deliveries = assets.replay();
        List<Profile> bought = new ArrayList<>();
        List<Profile> sold = new ArrayList<>();
        IntStream.range(0, ledger.cases()).forEach(index -> {
            Profile own = sum(deliveries.values().stream()
                    .map(delivery -> delivery.toSite().get(index)));
            Profile apart = sum(deliveries.values().stream()
                    .map(delivery -> delivery.soldApart().get(index)));
            bought.add(Profile.from(plan.slots(), slot -> Math.max(0, load.at(slot) - own.at(slot))));
            sold.add(Profile.from(plan.slots(), slot -> Math.max(0, own.at(slot) - load.at(slot)) + apart.at(slot)));
            IntStream.range(0, plan.slots()).forEach(slot -> {
                buy(ledger.inCase(index), slot, bought.get(index).at(slot));
                sell(ledger.inCase(index), slot, sold.get(index).at(slot), load.at(slot));
            });
            Profile net = load.plus(own.times(-1));
            meter(ledger.inCase(index), bursts.bought(Gauge.METER, net, base));
            if (!tariff.limits().isEmpty()) {
                keepLimits(bursts.bought(Gauge.RUNNING, net, base));
            }
        });
        Map<String, Profile> outputs = new LinkedHashMap<>();
        deliveries.forEach((name, delivery) ->
                outputs.put(name, sum(Stream.of(expected(delivery.toSite()), expected(delivery.soldApart())))));
        return new EnergyFlows(drawn, load, outputs, expected(bought), expected(sold), assets.stored());
    }

    private void buy(Ledger.Account account, int slot, double power) {
        double hours = ledger.slotHours();
        account.pay(
                PURCHASES,
                slot,
                Math.max(0, power - tariff.boughtAhead(slot)) * hours,
                tariff.buy().at(slot));
        for (Tariff.Block block : tariff.blocks()) {
            account.pay(
                    cost("Power bought ahead", "kWh"),
                    slot,
                    block.power().at(slot) * hours,
                    block.price().at(slot));
        }
        emit(account, tariff, slot, power * hours * tariff.emits().at(slot));
        for (Tariff.Tracking tracking : tariff.trackings()) {
            account.pay(
                    cost("Above the load curve", "kWh"),
                    slot,
                    Math.max(0, power - tracking.most().at(slot)) * hours,
                    tracking.priceAbove().at(slot));
            account.pay(
                    cost("Below the load curve", "kWh"),
                    slot,
                    Math.max(0, tracking.least().at(slot) - power) * hours,
                    tracking.priceBelow().at(slot));
        }
    }

    private void pay(LongSlots.Surcharge surcharge, Profile power) {
        for (int slot = 0; slot < plan.slots(); slot++) {
            double energy = power.at(slot) * ledger.slotHours();
            // The energy itself is on the bill already, at the slot's mean price.
            ledger.always().pay(PURCHASES, slot, energy, surcharge.price().at(slot));
            ledger.always().pay(PURCHASES, slot, -energy, 0);
            emit(ledger.always(), tariff, slot, energy * surcharge.emits().at(slot));
        }
    }

    private void keepLimits(Profile bought) {
        for (int slot = 0; slot < plan.slots(); slot++) {
            for (Tariff.Limit limit : tariff.limits()) {
                if (limit.holdsIn(slot)
                        && Tolerance.oversteps(bought.at(slot), limit.power().at(slot))) {
                    findings.add(
                            "limit",
                            slot,
                            "the site buys " + Violations.number(bought.at(slot)) + " kW, but the limit is "
                                    + Violations.number(limit.power().at(slot)),
                            limit.location());
                }
            }
        }
    }

    private void sell(Ledger.Account account, int slot, double power, double load) {
        Profile price = tariff.sell();
        if (price != null) {
            account.pay(cost("Sold power", "kWh"), slot, power * ledger.slotHours(), -price.at(slot));
        } else if (power > Tolerance.margin(load)) {
            findings.add(
                    "export",
                    slot,
                    "the site has " + Violations.number(power) + " kW to spare, but cannot sell",
                    tariff.location());
        }
    }

    private void meter(Ledger.Account account, Profile bought) {
        List<Span> intervals = tariff.peaks().intervals();
        double[] averages = intervals.stream()
                .mapToDouble(interval -> bought.sum(interval) / interval.length())
                .toArray();
        ledger.meter(averages);
        PeakBill.pay(tariff, averages, account);
    }

    static Ledger.Line cost(String label, String unit) {
        return new Ledger.Line(Measure.ENERGY_COST, label, unit);
    }

    private Profile sum(Stream<Profile> parts) {
        return parts.reduce(Profile.constant(plan.slots(), 0), Profile::plus);
    }

    private Profile expected(List<Profile> byCase) {
        return Collections.frequency(byCase, byCase.get(0)) == byCase.size()
                ? byCase.get(0)
                : sum(IntStream.range(0, byCase.size())
                        .mapToObj(index -> byCase.get(index).times(plan.cases().get(index))));
    }
}
