package org.kilotakt.audit;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Solution;

/**
 * Shares a schedule's energy, cost and CO2 out among its orders. An order gets what its machines draw while they run it or change over for it,
 * at the price and carbon factor of that time, as far as the site buys its load. All else belongs to no order.
 *
 * @param rest what is left of the audit's measures
 */
public record Allocation(Map<String, Share> orders, Share rest) {
    public record Share(double energy, double cost, double emissions) {
        public static final Share NOTHING = new Share(0, 0, 0);

        Share plus(Share other, double times) {
            return new Share(
                    energy + times * other.energy, cost + times * other.cost, emissions + times * other.emissions);
        }
    }

    public static Allocation of(Solution solution) {
        Map<String, Share> orders = new LinkedHashMap<>();
        solution.schedule().machines().forEach((name, machine) -> {
            Share changeover = Share.NOTHING;
            for (MachineSchedule.Segment segment : machine.segments()) {
                Activity activity = segment.activity();
                if (activity.setup() != null) {
                    changeover = changeover.plus(drawn(solution, name, segment), 1);
                } else if (!activity.tasks().isEmpty()) {
                    Share all = changeover.plus(drawn(solution, name, segment), 1);
                    activity.tasks()
                            .forEach(task -> orders.put(
                                    task.job(),
                                    orders.getOrDefault(task.job(), Share.NOTHING)
                                            .plus(all, 1.0 / activity.tasks().size())));
                    changeover = Share.NOTHING;
                } else if (activity.product() != null) {
                    changeover = Share.NOTHING;
                }
            }
        });
        Assessment audit = solution.assessment();
        Share rest = new Share(
                audit.measure(Measure.ENERGY), audit.measure(Measure.TOTAL_COST), audit.measure(Measure.EMISSIONS));
        for (Share share : orders.values()) {
            rest = rest.plus(share, -1);
        }
        return new Allocation(orders, rest);
    }

    private static Share drawn(Solution solution, String machine, MachineSchedule.Segment segment) {
        Backdrop site = solution.backdrop();
        EnergyFlows flows = solution.assessment().flows();
        Profile power = requireNonNull(flows.machines().get(machine));
        Share sum = Share.NOTHING;
        for (int slot = segment.from(); slot < segment.to(); slot++) {
            double load = flows.load().at(slot);
            double bought = load > 0 ? Math.min(1, flows.bought().at(slot) / load) : 0;
            sum = sum.plus(
                    new Share(
                            1,
                            bought * site.price().at(slot),
                            bought * site.carbon().at(slot)),
                    power.at(slot) * site.timeline().slotHours());
        }
        return sum;
    }
}
