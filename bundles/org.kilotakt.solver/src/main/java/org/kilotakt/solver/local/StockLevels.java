package org.kilotakt.solver.local;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.StockCurve;
import org.kilotakt.model.StockLeeway;

/** One product's stock. Where it matters only when a demand falls due, the slots between are one stretch. */
final class StockLevels {
    private static final int HOLDING = 0;
    private static final int BACKLOG = 1;
    private static final int DEVIATION = 2;
    private static final int BREACH = 3;

    /** The worst breach says how much work is missing; the others count a little, so that mending one of them shows. */
    private static final double SHARE_OF_THE_REST = 0.1;

    private final UndoTrail trail;
    private final AdaptivePenalties penalties;
    private final MeasureTotals measureTotals;
    private final Product.Storage storage;
    private final int rule;
    private final double lot;
    private final double hours;
    private final StockCurve curve;
    /** The limits at the start of each stretch and at the end of the last, with their leeway. */
    private final double[] floors;

    private final double[] rooms;
    private final double leastAtEnd;
    private final double mostAtEnd;
    private final int[] stretchOf;
    private final double[] due;
    private final boolean[] emptied;
    private final double[] flow;
    private final double[] charged;
    private final double[] tapped;
    private final double[] booked;

    StockLevels(Plan plan, Product product, boolean usedUp, double lot, ScheduleCosts scheduleCosts) {
        trail = scheduleCosts.trail;
        penalties = scheduleCosts.penalties;
        measureTotals = scheduleCosts.measureTotals;
        this.lot = lot;
        storage = product.storage();
        rule = penalties.newRule();
        hours = plan.slotHours();
        curve = StockCurve.of(storage.leak(), hours);
        boolean everySlot = usedUp
                || product.offtake() != null
                || storage.floor() > 0
                || product.storage().mattersInEverySlot();
        List<Span> stretches = Span.cut(
                plan.slots(),
                everySlot
                        ? IntStream.range(0, plan.slots()).boxed().toList()
                        : product.demands().stream().map(Product.Demand::due).toList());
        stretchOf = new int[plan.slots()];
        IntStream.range(0, stretches.size())
                .forEach(index -> Arrays.fill(
                        stretchOf,
                        stretches.get(index).from(),
                        stretches.get(index).to(),
                        index));
        StockLeeway leeway = new StockLeeway(plan, product);
        double[] below = leeway.takenBelow();
        boolean inLots = leeway.movesInLots();
        int[] times = IntStream.concat(stretches.stream().mapToInt(Span::from), IntStream.of(plan.slots()))
                .toArray();
        double floor = storage.backlog() == null ? storage.floor() : Double.NEGATIVE_INFINITY;
        double most = Objects.requireNonNullElse(storage.most(), Double.POSITIVE_INFINITY);
        double last = product.isDemanded(Product.Demand.Kind.EXACTLY) ? Math.min(most, storage.closing()) : most;
        last = storage.closingLimit() == null
                ? last
                : Math.min(last, storage.closingLimit().amount());
        floors = Arrays.stream(times).mapToDouble(time -> floor - below[time]).toArray();
        rooms = Arrays.stream(times)
                .mapToDouble(time -> most + (inLots ? leeway.around(time, most) : 0))
                .toArray();
        leastAtEnd = storage.closing() - below[plan.slots()];
        mostAtEnd = last + (inLots ? leeway.around(plan.slots(), last) : 0);
        due = new double[stretches.size()];
        emptied = new boolean[due.length];
        emptied[due.length - 1] = product.hasTarget();
        for (Product.Demand demand : product.demands()) {
            due[stretchOf[demand.due() - 1]] += demand.amount();
            emptied[stretchOf[demand.due() - 1]] = product.hasTarget();
        }
        flow = trail.amounts(due.length);
        charged = trail.amounts(due.length);
        tapped = trail.amounts(due.length);
        booked = trail.amounts(BREACH + 1);
        Profile offtake = product.offtake();
        if (offtake != null) {
            Arrays.setAll(flow, slot -> -offtake.at(slot) * hours);
        }
    }

    void move(SlotLoad.Kind when, int slot, double amount) {
        trail.add(
                when == SlotLoad.Kind.FLOW ? flow : when == SlotLoad.Kind.CHARGE ? charged : tapped,
                stretchOf[slot],
                amount);
    }

    /** Roughly how many slots of work would end the violation. */
    double breach() {
        return booked[BREACH];
    }

    void settle() {
        trail.spend(due.length / 3);
        double stock = storage.opening();
        boolean mayOwe = storage.backlog() != null;
        double held = 0;
        double owed = 0;
        double deviation = 0;
        double worst = 0;
        double all = 0;
        for (int index = 0; index < due.length; index++) {
            boolean last = index == due.length - 1;
            double start = stock + charged[index];
            double end = curve.end(start, flow[index]);
            double available = end + tapped[index];
            stock = available - due[index];
            if (emptied[index]) {
                deviation += Math.abs(stock);
                stock = available < floors[index] ? available : 0;
            }
            double inside = lower(lower(start, end) - floors[index], rooms[index] - end);
            double after = last
                    ? lower(stock - leastAtEnd, mostAtEnd - stock)
                    : lower(stock - floors[index + 1], rooms[index + 1] - stock);
            double miss = -lower(inside, after);
            if (miss > 1e-9 * lot) {
                worst = Math.max(worst, miss);
                all += miss;
            }
            // A shortage earns nothing, but one within the leeway is no shortage.
            double missing = mayOwe || miss > 1e-9 * lot ? StockCurve.meanOwed(start, end) : 0;
            held += curve.mean(start, end) + missing;
            owed += missing;
        }
        book(HOLDING, Measure.HOLDING_COST, held * storage.holding() * hours);
        book(BACKLOG, Measure.BACKLOG_COST, storage.backlog() == null ? 0 : owed * storage.backlog() * hours);
        book(DEVIATION, Measure.DEMAND_DEVIATION, deviation);
        double breach = (worst + SHARE_OF_THE_REST * (all - worst)) / lot;
        penalties.change(rule, booked[BREACH], breach);
        trail.set(booked, BREACH, breach);
    }

    /** Quicker than {@link Math#min}, which must mind NaN and −0. */
    private static double lower(double a, double b) {
        return a < b ? a : b;
    }

    private void book(int place, Measure measure, double amount) {
        if (amount != booked[place]) {
            measureTotals.add(measure, amount - booked[place]);
            trail.set(booked, place, amount);
        }
    }
}
