package org.kilotakt.audit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Reserve;
import org.kilotakt.model.SpeedCurve;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Subject;

/** Reserve is sold in whole blocks, and could be delivered in each of their slots. */
final class ReserveReplay {
    private final Plan plan;
    private final Schedule schedule;
    private final Map<String, AssetReplay.Delivery> deliveries;
    private final Violations violations;
    private final Map<String, Machine> machines = new HashMap<>();
    private final Map<String, Asset> assets = new HashMap<>();
    private final Profile unrecovered;

    ReserveReplay(Plan plan, Schedule schedule, Map<String, AssetReplay.Delivery> deliveries, Violations violations) {
        this.plan = plan;
        this.schedule = schedule;
        this.deliveries = deliveries;
        this.violations = violations;
        plan.machines().forEach(machine -> machines.put(machine.name(), machine));
        plan.assets().forEach(asset -> assets.put(asset.name(), asset));
        unrecovered = plan.unrecovered();
    }

    void pay(Ledger ledger) {
        for (Reserve reserve : plan.reserves()) {
            Profile sold = soldOf(reserve);
            double[] whole = new double[plan.slots()];
            reserve.blocks()
                    .forEach(block -> Arrays.fill(
                            whole, block.from(), block.to(), sold.at(block.from()) > 0 ? reserve.power() : 0));
            Ledger.Line line = new Ledger.Line(Measure.REVENUE, "Reserve " + reserve.name(), "kW·h");
            for (int slot = 0; slot < plan.slots(); slot++) {
                ledger.always().pay(line, slot, sold.at(slot) * plan.slotHours(), reserve.price());
                if (!Tolerance.same(sold.at(slot), whole[slot])) {
                    violations.add(
                            "reserve",
                            slot,
                            reserve.name() + " is sold only in whole blocks of " + Violations.number(reserve.power())
                                    + " kW",
                            reserve.location());
                }
            }
        }
    }

    /** @param net the kW that the site buys, or if negative sells, beside those that it sells {@code apart} */
    void check(int inCase, Profile net, Profile apart) {
        for (List<Reserve> set : Reserve.setsOf(plan.reserves())) {
            List<Profile> sold = set.stream().map(this::soldOf).toList();
            boolean raises = set.get(0).raises();
            List<Subject> units = set.stream()
                    .flatMap(reserve -> reserve.units().stream())
                    .distinct()
                    .toList();
            IntStream.range(plan.frozenSlots(), plan.slots())
                    .filter(slot -> sold.stream().allMatch(each -> each.at(slot) > 0))
                    .forEach(slot -> {
                        double promised =
                                sold.stream().mapToDouble(each -> each.at(slot)).sum();
                        double able = Math.min(
                                units.stream()
                                        .mapToDouble(unit -> abilityOf(unit, raises, inCase, slot))
                                        .sum(),
                                raises
                                        ? least(plan.tariff().limits(), slot) - net.at(slot)
                                        : net.at(slot)
                                                + (plan.tariff().sell() == null
                                                        ? 0
                                                        : least(plan.tariff().exportLimits(), slot) - apart.at(slot)));
                        if (Tolerance.oversteps(promised, able)) {
                            violations.addOnce(
                                    "reserve",
                                    slot,
                                    set.stream().map(Reserve::name).collect(Collectors.joining(" with ")) + " promises "
                                            + Violations.number(promised) + " kW, but only "
                                            + Violations.number(Math.max(0, able)) + " could be delivered",
                                    set.get(0).location());
                        }
                    });
        }
    }

    private static double least(List<Tariff.Limit> limits, int slot) {
        return limits.stream()
                .filter(limit -> limit.holdsIn(slot))
                .mapToDouble(limit -> limit.power().at(slot))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Profile soldOf(Reserve reserve) {
        return schedule.decided(Decision.Kind.RESERVE, reserve.name(), 0).orElse(Profile.constant(plan.slots(), 0));
    }

    private double abilityOf(Subject unit, boolean raises, int inCase, int slot) {
        if (unit.kind() == Subject.Kind.MACHINE) {
            Machine machine = machines.get(unit.name());
            return machine == null ? 0 : ofMachine(machine, raises, slot);
        }
        AssetReplay.Delivery delivery = deliveries.get(unit.name());
        Asset asset = assets.get(unit.name());
        double output = delivery == null ? 0 : delivery.toSite().get(inCase).at(slot);
        if (asset instanceof Asset.Battery battery) {
            Profile stored = requireNonNull(delivery).stored().get(inCase);
            double before = slot == 0 ? battery.charge().opening() : stored.at(slot - 1);
            double energy = raises
                    ? (battery.charge().capacity() - Math.max(before, stored.at(slot))) / battery.efficiency()
                    : (Math.min(before, stored.at(slot)) - battery.charge().floor()) * battery.efficiency();
            return Math.min(
                    battery.powerIn(slot) + (raises ? output : -output),
                    energy / Reserve.hoursOf(unit, raises, plan.reserves()));
        } else if (asset instanceof Asset.Cogeneration generator && output > 0) {
            DoubleSummaryStatistics modes = generator.modes().stream()
                    .mapToDouble(Asset.Cogeneration.Mode::output)
                    .summaryStatistics();
            return raises ? output - modes.getMin() : modes.getMax() - output;
        }
        return asset instanceof Asset.Renewable renewable
                ? raises ? output : renewable.output().get(inCase).at(slot) - output
                : 0;
    }

    /** What it recovers of its power changes along with it. */
    private double ofMachine(Machine machine, boolean raises, int slot) {
        Activity activity = requireNonNull(schedule.machines().get(machine.name()))
                .activities()
                .get(slot);
        Machine.State state = machine.state(activity.state());
        Machine.Setting setting = WorkReplay.settingFor(state, activity);
        if (setting == null || !setting.fillsSlots()) {
            return 0;
        }
        Machine.Pace low = setting.slowest();
        Machine.Pace high = setting.fastest();
        double part = setting.isContinuous() ? (activity.speed() - low.speed()) / (high.speed() - low.speed()) : 0;
        double now = (1 - part) * low.netPower(slot) + part * high.netPower(slot);
        if (!setting.curve().isEmpty()) {
            now += SpeedCurve.valueAt(part, setting.curve(), slot)
                    - (1 - part) * low.power().at(slot)
                    - part * high.power().at(slot);
        }
        return (raises ? 1 : -1)
                * (state.extremeNetPower(setting.product(), slot, raises) - now)
                * unrecovered.at(slot);
    }
}
