package org.kilotakt.solver.search;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;

/** One product's stock. Where it matters only when a demand falls due, the slots between are one stretch. */
final class Store {
    private static final int HOLDING = 0;
    private static final int BACKLOG = 1;
    private static final int DEVIATION = 2;
    private static final int BREACH = 3;

    /** The worst breach says how much work is missing; the others only give the search a slope. */
    private static final double SHARE_OF_THE_REST = 0.1;

    private final Journal journal;
    private final Breaches breaches;
    private final Tally tally;
    private final Product.Storage storage;
    private final int rule;
    private final double lot;
    private final double hours;
    private final double kept;
    private final double most;
    private final double mostAtEnd;
    private final double floor;
    private final int[] stretchOf;
    private final double[] due;
    private final boolean[] emptied;
    private final double[] flow;
    private final double[] charged;
    private final double[] tapped;
    private final double[] booked;

    Store(Plan plan, Product product, boolean usedUp, double lot, Books books) {
        journal = books.journal;
        breaches = books.breaches;
        tally = books.tally;
        this.lot = lot;
        storage = product.storage();
        rule = breaches.newRule();
        hours = plan.timeline().slotHours();
        kept = Math.exp(-storage.leak() * hours);
        most = Objects.requireNonNullElse(storage.most(), Double.POSITIVE_INFINITY);
        mostAtEnd = product.isDemanded(Product.Demand.Kind.EXACTLY) ? Math.min(most, storage.closing()) : most;
        floor = storage.backlog() == null ? storage.floor() : Double.NEGATIVE_INFINITY;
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
        due = new double[stretches.size()];
        emptied = new boolean[due.length];
        emptied[due.length - 1] = product.hasTarget();
        for (Product.Demand demand : product.demands()) {
            due[stretchOf[demand.due() - 1]] += demand.amount();
            emptied[stretchOf[demand.due() - 1]] = product.hasTarget();
        }
        flow = journal.amounts(due.length);
        charged = journal.amounts(due.length);
        tapped = journal.amounts(due.length);
        booked = journal.amounts(BREACH + 1);
        Profile offtake = product.offtake();
        if (offtake != null) {
            Arrays.setAll(flow, slot -> -offtake.at(slot) * hours);
        }
    }

    void move(Load.Kind when, int slot, double amount) {
        journal.add(
                when == Load.Kind.FLOW ? flow : when == Load.Kind.CHARGE ? charged : tapped, stretchOf[slot], amount);
    }

    /** In about slots of work. */
    double breach() {
        return booked[BREACH];
    }

    void settle() {
        journal.spend(due.length / 3);
        double stock = storage.opening();
        double held = 0;
        double owed = 0;
        double deviation = 0;
        double worst = 0;
        double all = 0;
        for (int index = 0; index < due.length; index++) {
            boolean last = index == due.length - 1;
            double opening = stock;
            double untapped = opening * kept + charged[index] + flow[index];
            double available = untapped + tapped[index];
            stock = available - due[index];
            if (emptied[index]) {
                deviation += Math.abs(stock);
                stock = Math.min(0, available);
            }
            double lowest = lower(lower(opening + charged[index], untapped), stock);
            double miss =
                    -lower(lowest - floor, last ? lower(stock - storage.closing(), mostAtEnd - stock) : most - stock);
            if (miss > 1e-9 * lot) {
                worst = Math.max(worst, miss);
                all += miss;
            }
            held += (opening > 0 ? opening : 0) + (stock > 0 ? stock : 0);
            owed -= lower(opening, 0) + lower(stock, 0);
        }
        book(HOLDING, Measure.HOLDING_COST, held * storage.holding() * hours / 2);
        book(BACKLOG, Measure.BACKLOG_COST, storage.backlog() == null ? 0 : owed * storage.backlog() * hours / 2);
        book(DEVIATION, Measure.DEMAND_DEVIATION, deviation);
        double breach = (worst + SHARE_OF_THE_REST * (all - worst)) / lot;
        breaches.change(rule, booked[BREACH], breach);
        journal.set(booked, BREACH, breach);
    }

    /** Quicker than {@link Math#min}, which must mind NaN and −0. */
    private static double lower(double a, double b) {
        return a < b ? a : b;
    }

    private void book(int place, Measure measure, double amount) {
        if (amount != booked[place]) {
            tally.add(measure, amount - booked[place]);
            journal.set(booked, place, amount);
        }
    }
}
