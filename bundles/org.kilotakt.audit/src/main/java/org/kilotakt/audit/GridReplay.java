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
    private final Schedule schedule;
    private final Tariff tariff;
    private final Ledger ledger;
    private final Violations violations;

    GridReplay(Plan plan, Schedule schedule, Ledger ledger, Violations violations) {
        this.schedule = schedule;
        this.plan = plan;
        this.ledger = ledger;
        this.violations = violations;
        tariff = plan.tariff();
    }

    static void emit(Ledger.Account account, Tariff tariff, int slot, double mass) {
        account.add(Measure.EMISSIONS, slot, mass);
        account.pay(CARBON, slot, mass, tariff.carbonPrice());
    }

    EnergyFlows replay(Map<String, Profile> drawn, PowerWithinSlots withinSlots, StockReplay stocks) {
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
        AssetReplay assets = new AssetReplay(plan, schedule, machines, stocks, ledger, violations);
        Map<String, AssetReplay.Delivery> deliveries = assets.replay();
        List<Profile> bought = new ArrayList<>();
        List<Profile> sold = new ArrayList<>();
        ReserveReplay reserves = new ReserveReplay(plan, schedule, deliveries, violations);
        for (int index = 0; index < ledger.cases(); index++) {
            int inCase = index;
            Profile loads = sum(plan.assets(Asset.BaseLoad.class).stream()
                    .map(each -> each.power().inCase(inCase)));
            Profile own = sum(deliveries.values().stream()
                    .map(delivery -> delivery.toSite().get(inCase)));
            Profile apart = sum(deliveries.values().stream()
                    .map(delivery -> delivery.soldApart().get(inCase)));
            Profile drawing = machines.plus(loads);
            Profile net = drawing.plus(own.times(-1));
            bought.add(Profile.from(plan.slots(), slot -> Math.max(0, net.at(slot))));
            sold.add(Profile.from(plan.slots(), slot -> Math.max(0, -net.at(slot)) + apart.at(slot)));
            trade(inCase, bought.get(inCase), sold.get(inCase), drawing, withinSlots.bought(Gauge.METER, net, loads));
            if (!tariff.limits().isEmpty()) {
                keepLimits(tariff.limits(), withinSlots.bought(Gauge.RUNNING, net, loads), "limit", "buys");
            }
            keepLimits(tariff.exportLimits(), sold.get(inCase), "export", "sells");
            reserves.check(inCase, net, apart);
        }
        reserves.pay(ledger);
        Map<String, Profile> outputs = new LinkedHashMap<>();
        Map<String, Profile> stored = new LinkedHashMap<>();
        deliveries.forEach((name, delivery) -> {
            outputs.put(name, sum(Stream.of(expected(delivery.toSite()), expected(delivery.soldApart()))));
            if (!delivery.stored().isEmpty()) {
                stored.put(name, expected(delivery.stored()));
            }
        });
        return new EnergyFlows(drawn, load, outputs, expected(bought), expected(sold), stored);
    }

    /** @param metered what the meter sees of the purchases */
    private void trade(int inCase, Profile bought, Profile sold, Profile load, Profile metered) {
        Ledger.Account account = ledger.inCase(inCase);
        for (int slot = 0; slot < plan.slots(); slot++) {
            buy(inCase, slot, bought.at(slot));
            sell(account, slot, sold.at(slot), load.at(slot));
        }
        ChargeBill charges = new ChargeBill(plan, ledger, inCase);
        charges.payForEnergy(bought);
        double[] averages = PeakBill.averages(tariff.peaks(), metered);
        ledger.meter(averages);
        charges.payTheRest(PeakBill.pay(tariff.peaks(), "", averages, account));
    }

    private void buy(int inCase, int slot, double power) {
        Ledger.Account account = ledger.inCase(inCase);
        double hours = ledger.slotHours();
        account.add(Measure.BOUGHT, slot, power * hours);
        account.pay(
                PURCHASES,
                slot,
                Math.max(0, power - tariff.boughtAhead(slot)) * hours,
                tariff.buy().inCase(inCase).at(slot) - tariff.chargesIn(slot));
        double left = power;
        for (Tariff.Block block : tariff.blocks()) {
            double taken = Math.min(left, block.power().at(slot));
            left -= taken;
            account.pay(cost("Power bought ahead", "kWh"), slot, block.power().at(slot) * hours, block.price());
            Profile resale = block.resale();
            if (resale != null) {
                account.pay(
                        cost("Blocks sold back", "kWh"),
                        slot,
                        (block.power().at(slot) - taken) * hours,
                        -resale.inCase(inCase).at(slot));
            }
        }
        emit(
                account,
                tariff,
                slot,
                power * hours * tariff.emits().inCase(inCase).at(slot));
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

    private void keepLimits(List<Tariff.Limit> limits, Profile power, String rule, String verb) {
        for (int slot = 0; slot < plan.slots(); slot++) {
            for (Tariff.Limit limit : limits) {
                if (limit.holdsIn(slot)
                        && Tolerance.oversteps(power.at(slot), limit.power().at(slot))) {
                    violations.add(
                            rule,
                            slot,
                            "the site " + verb + " " + Violations.number(power.at(slot)) + " kW, but the limit is "
                                    + Violations.number(limit.power().at(slot)),
                            limit.location());
                }
            }
        }
    }

    private void sell(Ledger.Account account, int slot, double power, double load) {
        Profile price = tariff.sell();
        if (price != null) {
            account.add(Measure.SOLD, slot, power * ledger.slotHours());
            account.pay(
                    cost("Sold power", "kWh"),
                    slot,
                    power * ledger.slotHours(),
                    -account.own(price).at(slot));
        } else if (power > Tolerance.margin(load)) {
            violations.add(
                    "export",
                    slot,
                    "the site has " + Violations.number(power) + " kW to spare, but cannot sell",
                    tariff.location());
        }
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
