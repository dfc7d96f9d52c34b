package org.kilotakt.audit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.BillItem;

/** Books each amount under its measure, case and slot, and adds the costs up to the bill. */
final class Ledger {
    /** The slot of what belongs to the horizon as a whole, such as a peak charge. */
    static final int HORIZON = -1;

    private final Plan plan;
    private final Account everyCase = new Account(null);
    private final List<Account> byCase;
    private final List<double[]> metered = new ArrayList<>();
    private final Map<Line, double[]> lines = new LinkedHashMap<>();
    private final Map<Line, BillItem.Incurred> incurred = new HashMap<>();

    /**
     * A line of the bill.
     *
     * @param billed with {@code period}, for what is paid once in a day, week, month or year
     */
    record Line(
            Measure measure,
            String label,
            String unit,
            @Nullable String billed,
            @Nullable String period) {
        Line(Measure measure, String label, String unit) {
            this(measure, label, unit, null, null);
        }
    }

    Ledger(Plan plan) {
        this.plan = plan;
        byCase = IntStream.range(0, plan.cases().size()).mapToObj(Account::new).toList();
    }

    int cases() {
        return byCase.size();
    }

    double slotHours() {
        return plan.slotHours();
    }

    Account always() {
        return everyCase;
    }

    Account inCase(int index) {
        return byCase.get(index);
    }

    /** Takes the mean purchased power of each of the meter's intervals, case after case. */
    void meter(double[] averages) {
        metered.add(averages);
    }

    /** @param period null for the horizon */
    Map<Measure, Double> measures(Collection<Measure> wanted, int index, @Nullable Span period) {
        Map<Measure, Double> measures = Measure.newMap();
        for (Measure measure : wanted) {
            measures.put(measure, valueOf(measure, index, period));
        }
        return measures;
    }

    double valueOf(MeasureSum sum, int index, @Nullable Span period) {
        return sum.valueFor(measures(sum.factors().keySet(), index, period));
    }

    private double valueOf(Measure measure, int index, @Nullable Span period) {
        if (measure instanceof DerivedMeasure.During during) {
            DoubleStream parts =
                    during.spansIn(period).stream().mapToDouble(span -> valueOf(during.whole(), index, span));
            return during.isPeak() ? parts.max().orElse(0) : parts.sum();
        } else if (measure instanceof DerivedMeasure.Tail tail) {
            return meanOfWorst(tail, period);
        } else if (measure == Measure.PROFIT) {
            return total(Measure.REVENUE, index, period) - total(Measure.TOTAL_COST, index, period);
        }
        return measure == Measure.PEAK_POWER ? peak(index, period) : total(measure, index, period);
    }

    /** The case at the edge counts with as much of its probability as is needed. */
    private double meanOfWorst(DerivedMeasure.Tail tail, @Nullable Span period) {
        double[] values = IntStream.range(0, cases())
                .mapToDouble(index -> valueOf(tail.sum(), index, period))
                .toArray();
        List<Integer> worstFirst = IntStream.range(0, cases())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -tail.sign() * values[index]))
                .toList();
        double left = tail.share();
        double sum = 0;
        for (int index : worstFirst) {
            double taken = Math.min(left, plan.cases().get(index));
            sum += taken * values[index];
            left -= taken;
        }
        return tail.share() == 0 ? values[worstFirst.get(0)] : sum / tail.share();
    }

    Map<Measure, Double> expected() {
        Map<Boolean, List<Measure>> overCases = Joined.lists(Measure.ALL, plan.derivedMeasures()).stream()
                .collect(Collectors.partitioningBy(DerivedMeasure.Tail.class::isInstance));
        Map<Measure, Double> expected = measures(requireNonNull(overCases.get(true)), 0, null);
        for (int index = 0; index < cases(); index++) {
            double probability = plan.cases().get(index);
            measures(requireNonNull(overCases.get(false)), index, null)
                    .forEach((measure, value) -> expected.merge(measure, probability * value, Double::sum));
        }
        return expected;
    }

    List<BillItem> bill() {
        return lines.entrySet().stream()
                .filter(line -> Math.abs(line.getValue()[1]) > 1e-9 || incurred.containsKey(line.getKey()))
                .map(line -> new BillItem(
                        line.getKey().measure(),
                        line.getKey().label(),
                        line.getValue()[0],
                        line.getKey().unit(),
                        line.getValue()[1],
                        line.getKey().billed(),
                        line.getKey().period(),
                        incurred.get(line.getKey())))
                .sorted(Comparator.comparing(BillItem::measure, Measure.ORDER))
                .toList();
    }

    private double total(Measure measure, int index, @Nullable Span period) {
        double total = 0;
        for (Measure part : measure.parts()) {
            total += everyCase.total(part, period) + byCase.get(index).total(part, period);
        }
        return total;
    }

    private double peak(int index, @Nullable Span period) {
        List<Span> intervals = plan.tariff().peaks().intervals();
        return IntStream.range(0, intervals.size())
                .filter(i -> period == null || period.overlaps(intervals.get(i)))
                .mapToDouble(i -> metered.get(index)[i])
                .max()
                .orElse(0);
    }

    /** What is booked for one case, or for all alike. */
    final class Account {
        /** Null for all cases. */
        private final @Nullable Integer inCase;

        private final double probability;
        private final Map<Measure, double[]> amounts = Measure.newMap();
        /** What is booked for several slots at once. */
        private final Map<Measure, SpanSums> stretches = Measure.newMap();

        private Account(@Nullable Integer inCase) {
            this.inCase = inCase;
            probability = inCase == null ? 1 : plan.cases().get(inCase);
        }

        /** At each case's own price, where that is uncertain. */
        void pay(Line line, int slot, double quantity, Profile price) {
            if (inCase == null && price.isUncertain()) {
                byCase.forEach(account -> account.pay(line, slot, quantity, price));
            } else {
                pay(line, slot, quantity, own(price).at(slot));
            }
        }

        /** The course of its case. */
        Profile own(Profile uncertain) {
            return uncertain.inCase(inCase);
        }

        void add(Measure measure, int slot, double amount) {
            amounts.computeIfAbsent(measure, key -> new double[plan.slots() + 1])[slot + 1] += amount;
        }

        void add(Measure measure, Span slots, double perSlot) {
            if (slots.length() == 1) {
                add(measure, slots.from(), perSlot);
            } else {
                stretches.computeIfAbsent(measure, key -> new SpanSums()).add(slots, perSlot);
            }
        }

        void pay(Line line, int slot, double quantity, double price) {
            add(line.measure(), slot, quantity * price);
            bill(line, quantity, price);
        }

        void pay(Line line, Span slots, double quantityPerSlot, double price) {
            add(line.measure(), slots, quantityPerSlot * price);
            bill(line, slots.length() * quantityPerSlot, price);
        }

        /** Notes what was due on a line before the horizon began. No measure counts it. */
        void recall(Line line, double quantity, double price) {
            if (quantity * price > 0) {
                incurred.merge(
                        line,
                        new BillItem.Incurred(probability * quantity, probability * quantity * price),
                        (one, other) -> new BillItem.Incurred(
                                one.quantity() + other.quantity(), one.amount() + other.amount()));
            }
        }

        /** Lists an amount that has been added to its measure in another way. */
        void bill(Line line, double quantity, double price) {
            double[] sums = lines.computeIfAbsent(line, key -> new double[2]);
            sums[0] += probability * quantity;
            sums[1] += probability * quantity * price;
        }

        private double total(Measure measure, @Nullable Span period) {
            Span slots = period == null ? new Span(HORIZON, plan.slots()) : period;
            SpanSums sums = stretches.get(measure);
            double total = sums == null ? 0 : sums.sum(slots);
            double[] booked = amounts.get(measure);
            for (int slot = slots.from(); booked != null && slot < slots.to(); slot++) {
                total += booked[slot + 1];
            }
            return total;
        }
    }
}
