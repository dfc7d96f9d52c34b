package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Location;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.Costing;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.result.Trace;
import org.kilotakt.model.result.Violation;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.model.routine.Standby;

/** What one round uses and breaks. */
final class RoundLedger {
    private final Plan plan;
    private final double hours;
    private final List<Violation> violations = new ArrayList<>();
    private final List<BillItem> bill = new ArrayList<>();
    private final List<Trace> power = new ArrayList<>();
    private final List<Trace> stocks = new ArrayList<>();
    private double energy;
    private double peak;

    RoundLedger(Plan plan, Round round) {
        if (!(round.hours() > 0)) {
            throw new IllegalArgumentException("it has no length");
        }
        this.plan = plan;
        hours = round.hours();
    }

    void require(boolean kept, String rule, String message, Location location) {
        if (!kept) {
            violations.add(new Violation(rule, message, location));
        }
    }

    /** Quantity and amount are those of one round. */
    void charge(Measure measure, String label, double quantity, String unit, double amount) {
        bill.add(new BillItem(measure, label, quantity / hours, unit, amount / hours));
    }

    void checkRate(Round.Phase run, String maker, Interval rates, Location location) {
        require(
                rates.admits(run.rate()),
                "rate",
                maker + " runs at " + Violations.number(run.rate()) + " an hour, but may run at "
                        + Violations.number(rates.low())
                        + (rates.isWide() ? " to " + Violations.number(rates.high()) : ""),
                location);
    }

    /**
     * @param working the power of a phase that sets up or makes something
     * @param metered whether a phase counts in the peak
     */
    void draw(
            Round.Lane lane,
            Standby standby,
            ToDoubleFunction<Round.Phase> working,
            Predicate<Round.Phase> metered,
            Location location) {
        checkOrder(lane, standby, location);
        Trace.Points steps = new Trace.Points();
        for (Round.Phase phase : lane.phases()) {
            double drawn =
                    switch (phase.state()) {
                        case SETUP, MAKING -> working.applyAsDouble(phase);
                        case IDLE -> standby.idlePower();
                        case OFF -> 0;
                        case RESTART -> standby.restartPower();
                    };
            energy += drawn * phase.hours();
            peak = Math.max(peak, metered.test(phase) ? drawn : 0);
            steps.add(phase.from(), drawn);
            steps.add(phase.to(), drawn);
            for (Tariff.Limit limit : plan.tariff().limits()) {
                require(
                        !Tolerance.exceeds(drawn, limit.power().at(0)),
                        "limit",
                        lane.machine() + " draws " + Violations.number(drawn) + " kW from hour "
                                + Violations.number(phase.from()),
                        limit.location());
            }
        }
        power.add(steps.named(lane.machine(), "kW"));
    }

    private void checkOrder(Round.Lane lane, Standby standby, Location location) {
        List<Round.Phase> phases = lane.phases();
        if (phases.isEmpty()) {
            throw new IllegalArgumentException(lane.machine() + " has no phases");
        }
        for (int index = 0; index < phases.size(); index++) {
            Round.Phase phase = phases.get(index);
            Round.Phase next = phases.get((index + 1) % phases.size());
            String subject = lane.machine() + ", from hour " + Violations.number(phase.from()) + ",";
            require(
                    phase.hours() >= 0
                            && Tolerance.same(phase.to(), next.from() + (index + 1 == phases.size() ? hours : 0)),
                    "sequence",
                    subject + " does not end a phase where the next begins",
                    location);
            if (phase.state() == Round.State.OFF || phase.state() == Round.State.RESTART) {
                Round.Phase restart = phase.state() == Round.State.OFF ? next : phase;
                require(
                        standby.rests().contains(Standby.Rest.OFF),
                        "rest",
                        subject + " is switched off, but may not be",
                        location);
                require(
                        restart.state() == Round.State.RESTART
                                && !Tolerance.exceeds(standby.restartHours(), restart.hours()),
                        "restart",
                        subject + " has too little time to restart",
                        location);
            }
        }
    }

    /** Keeps the least stock that meets a steady demand between these runs. Returns it, summed over the round's hours. */
    double keep(String name, String unit, List<Round.Phase> runs, double demand, double start, Location location) {
        Trace.Points points = new Trace.Points();
        double made = 0;
        points.add(start, 0);
        for (Round.Phase run : runs) {
            points.add(run.from(), made - demand * (run.from() - start));
            made += run.amount();
            points.add(run.to(), made - demand * (run.to() - start));
        }
        points.add(start + hours, made - demand * hours);
        require(
                Tolerance.same(made, demand * hours),
                "demand",
                name + ": a round makes " + Violations.number(made) + " " + unit + ", but demand takes "
                        + Violations.number(demand * hours),
                location);
        Trace balance = points.named(name, unit);
        return keep(new Trace(
                name,
                unit,
                balance.x(),
                balance.y()
                        .plus(Profile.constant(balance.y().slots(), -balance.y().min()))));
    }

    /** Returns the stock, summed over the hours. */
    double keep(Trace stock) {
        stocks.add(stock);
        return IntStream.range(1, stock.x().slots())
                .mapToDouble(point -> (stock.x().at(point) - stock.x().at(point - 1))
                        * (stock.y().at(point) + stock.y().at(point - 1))
                        / 2)
                .sum();
    }

    Costing close() {
        Tariff tariff = plan.tariff();
        double bought = energy
                * (1
                        - plan.assets(Asset.Recovery.class).stream()
                                .mapToDouble(Asset.Recovery::yield)
                                .sum());
        double emitted = bought * tariff.emits().at(0);
        charge(
                Measure.ENERGY_COST,
                "Energy",
                bought,
                "kW",
                bought * tariff.buy().at(0));
        for (Asset.Recovery recovery : plan.assets(Asset.Recovery.class)) {
            double won = energy * recovery.yield();
            charge(
                    Measure.ENERGY_COST,
                    "Power from " + recovery.name(),
                    won,
                    "kW",
                    won * recovery.costs().at(0));
        }
        if (tariff.carbonPrice().at(0) > 0) {
            charge(
                    Measure.ENERGY_COST,
                    "Carbon price",
                    emitted,
                    "kg/h",
                    emitted * tariff.carbonPrice().at(0));
        }
        if (!tariff.peaks().charges().isEmpty()) {
            bill.add(new BillItem(
                    Measure.ENERGY_COST,
                    "Peak charge",
                    peak,
                    "kW",
                    peak
                            * tariff.peaks().charges().stream()
                                    .mapToDouble(Tariff.PeakCharge::price)
                                    .sum()));
        }
        Map<Measure, Double> measures =
                Measure.inOrder(Map.of(Measure.ENERGY, energy / hours, Measure.EMISSIONS, emitted / hours));
        if (power.size() == 1) {
            measures.put(Measure.PEAK_POWER, peak);
        }
        for (BillItem item : bill) {
            measures.merge(item.measure(), item.amount(), Double::sum);
            measures.merge(Measure.TOTAL_COST, item.amount(), Double::sum);
        }
        return new Costing(
                violations.stream().distinct().toList(),
                measures,
                List.copyOf(bill),
                List.copyOf(power),
                List.copyOf(stocks));
    }
}
