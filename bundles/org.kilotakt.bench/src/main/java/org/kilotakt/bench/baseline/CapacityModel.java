package org.kilotakt.bench.baseline;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.kilotakt.bench.baseline.IntervalModel.Mode;
import org.kilotakt.bench.baseline.IntervalModel.Operation;
import org.kilotakt.bench.baseline.NumberedShop.Option;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Resource;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;

/** People and power as cumulative constraints, and the energy of each metering interval by overlaps. */
final class CapacityModel {
    private static final double PER_KILOWATT = 10;
    /** Finer, because such limits are tight and powers are rounded up. */
    private static final double METERED_PER_KILOWATT = 1e4;

    private final IntervalModel intervals;
    private final ObjectiveModel objective;
    private final NumberedShop shop;
    private final CpModel model;
    private final SlotSubset time;
    private final Profile base;

    CapacityModel(IntervalModel intervals, ObjectiveModel objective) {
        this.intervals = intervals;
        this.objective = objective;
        shop = intervals.shop();
        model = intervals.model();
        time = intervals.time();
        base = shop.baseLoad();
    }

    /** @param changeovers those of each machine */
    void addResources(List<List<IntervalVar>> changeovers) {
        for (Resource resource : shop.plan().resources()) {
            long most = (long) resource.capacity().max();
            CumulativeConstraint people = model.addCumulative(most);
            addOperations(people, option -> (int) Math.ceil(option.needs().getOrDefault(resource.name(), 0.0)));
            for (int machine = 0; machine < shop.machines(); machine++) {
                int count = (int) Math.ceil(shop.setupNeeds(machine).getOrDefault(resource.name(), 0.0));
                if (count > 0) {
                    changeovers.get(machine).forEach(interval -> people.addDemand(interval, count));
                }
            }
            addFixed(people, slot -> most - (long) resource.capacity().at(slot));
            Profile wage = resource.wage();
            if (wage != null) {
                shop.plan().shifts().forEach(shift -> saveWages(people, most, shift, wage));
            }
        }
    }

    /** Those who stay at home for a shift take capacity, and save their wage. */
    private void saveWages(CumulativeConstraint people, long most, Span shift, Profile wage) {
        int from = time.before(shift.from());
        int length = time.before(shift.to()) - from;
        if (length > 0) {
            IntVar absent = model.newIntVar(0, most, "");
            people.addDemand(model.newFixedInterval(from, length, ""), absent);
            double pay = shift.slots()
                    .filter(shop.plan()::isStaffed)
                    .mapToDouble(wage::at)
                    .sum();
            objective.add(absent, Measure.LABOUR_COST, -pay * shop.plan().slotHours());
        }
    }

    void addLimit() {
        long most = IntStream.range(0, shop.plan().slots())
                .mapToDouble(shop::limit)
                .filter(Double::isFinite)
                .mapToLong(limit -> (long) (PER_KILOWATT * limit))
                .max()
                .orElse(0);
        if (most > 0) {
            addLoad(
                    LinearExpr.constant(most),
                    slot -> units(base.at(slot)) + most - (long) Math.min(most, PER_KILOWATT * shop.limit(slot)));
        }
    }

    /** One peak stands for all billing periods. */
    void addPeakCharges() {
        List<Tariff.PeakCharge> charges = shop.plan().tariff().peaks().charges();
        if (!charges.isEmpty()) {
            long most = units(base.max())
                    + IntStream.range(0, shop.machines())
                            .mapToLong(machine -> shop.machine(machine).places()
                                    * intervals.modesOn(machine).stream()
                                            .mapToLong(mode -> units(
                                                    mode.option().way().power().max()))
                                            .max()
                                            .orElse(0))
                            .sum();
            IntVar peak = model.newIntVar(0, most, "");
            addLoad(peak, slot -> units(base.at(slot)));
            for (Tariff.PeakCharge charge : charges) {
                IntVar excess = model.newIntVar(0, most, "");
                model.addGreaterOrEqual(excess, LinearExpr.affine(peak, 1, -units(charge.above())));
                objective.add(excess, Measure.ENERGY_COST, charge.price() / PER_KILOWATT);
            }
        }
    }

    /** For operations that have one mode each. */
    void addMeteredLimit() {
        double limit = shop.meteredLimit();
        if (Double.isInfinite(limit)) {
            return;
        }
        for (Span interval : shop.plan().tariff().peaks().intervals()) {
            int from = time.before(interval.from());
            int to = time.before(interval.to());
            LinearExprBuilder energy = LinearExpr.newBuilder();
            for (Operation operation : intervals.operations()) {
                Mode mode = operation.modes().get(0);
                int most = Math.min(mode.size(), to - from);
                IntVar reach = model.newIntVar(-time.size(), most, "");
                model.addMinEquality(reach, new LinearArgument[] {
                    LinearExpr.constant(most),
                    LinearExpr.affine(operation.end(), 1, -from),
                    LinearExpr.affine(operation.start(), -1, to)
                });
                IntVar overlap = model.newIntVar(0, most, "");
                model.addMaxEquality(overlap, new LinearArgument[] {reach, LinearExpr.constant(0)});
                energy.addTerm(overlap, (long) Math.ceil(
                        METERED_PER_KILOWATT * mode.option().way().power().max()));
            }
            double left =
                    interval.slots().mapToDouble(slot -> limit - base.at(slot)).sum();
            model.addLessOrEqual(energy, (long) (METERED_PER_KILOWATT * left));
        }
    }

    private void addLoad(LinearArgument capacity, IntToLongFunction fixed) {
        CumulativeConstraint load = model.addCumulative(capacity);
        addOperations(load, option -> units(option.way().power().max()));
        addFixed(load, fixed);
    }

    /** The operation's own interval propagates before its machine is chosen, so it is used where all modes agree. */
    private void addOperations(CumulativeConstraint cumulative, ToLongFunction<Option> demand) {
        for (Operation operation : intervals.operations()) {
            long[] demands = operation.task().options().stream()
                    .mapToLong(demand)
                    .distinct()
                    .toArray();
            if (demands.length > 1) {
                operation
                        .modes()
                        .forEach(mode -> cumulative.addDemand(mode.interval(), demand.applyAsLong(mode.option())));
            } else if (demands[0] > 0) {
                cumulative.addDemand(operation.interval(), demands[0]);
            }
        }
    }

    private void addFixed(CumulativeConstraint cumulative, IntToLongFunction demandInSlot) {
        int from = 0;
        for (int to = 1; to <= time.size(); to++) {
            long demand = demandInSlot.applyAsLong(time.slot(from));
            if (to == time.size() || demandInSlot.applyAsLong(time.slot(to)) != demand) {
                if (demand > 0) {
                    cumulative.addDemand(model.newFixedInterval(from, to - from, ""), demand);
                }
                from = to;
            }
        }
    }

    private static long units(double power) {
        return (long) Math.ceil(PER_KILOWATT * power);
    }
}
