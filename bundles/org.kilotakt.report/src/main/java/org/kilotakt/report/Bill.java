package org.kilotakt.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.BillItem;

/** The lines of a bill: those of the horizon, then those of a month or a year, the total, the revenue and profit, and what was due before. */
final class Bill {
    private Bill() {}

    /**
     * @param quantity null for a sum
     * @param amount null where it is unknown
     * @param foot whether it comes after the horizon's own items, however those are sorted
     */
    record Line(
            String label,
            @Nullable Double quantity,
            String unit,
            @Nullable Double amount,
            boolean foot) {}

    /** @param most of the horizon's own items; the smaller ones share a line */
    static List<Line> of(Account account, int most) {
        List<BillItem> income = account.bill().stream()
                .filter(item -> item.measure() == Measure.REVENUE)
                .toList();
        List<BillItem> own = account.bill().stream()
                .filter(item -> !item.standsApart() && item.measure() != Measure.REVENUE)
                .toList();
        List<BillItem> apart =
                account.bill().stream().filter(BillItem::standsApart).toList();
        Double total = account.known(Measure.TOTAL_COST);
        List<Line> lines = shortened(own, most);
        if (!apart.isEmpty()) {
            lines.add(new Line("This horizon alone", null, "", total == null ? null : sum(own), true));
        }
        apart.forEach(item -> lines.add(new Line(label(item), item.quantity(), item.unit(), item.amount(), true)));
        if (!lines.isEmpty() || total == null) {
            lines.add(new Line("Total", null, "", total, true));
        }
        if (!income.isEmpty()) {
            shortened(income, most)
                    .forEach(line -> lines.add(
                            new Line("Revenue: " + line.label(), line.quantity(), line.unit(), line.amount(), true)));
            lines.add(new Line("Profit", null, "", account.known(Measure.PROFIT), true));
        }
        lines.addAll(incurred(account.bill()));
        return lines;
    }

    static String label(BillItem item) {
        return item.label() + (item.standsApart() ? ", once a " + item.billed() : "");
    }

    static List<Line> incurred(List<BillItem> bill) {
        List<Line> lines = new ArrayList<>();
        for (BillItem item : bill) {
            BillItem.Incurred earlier = item.incurred();
            if (earlier != null) {
                String label = "Already incurred" + (item.period() == null ? "" : " for " + item.period())
                        + ", not in the total";
                lines.add(new Line(label, earlier.quantity(), item.unit(), earlier.amount(), true));
            }
        }
        return lines;
    }

    static double sum(List<BillItem> items) {
        return items.stream().mapToDouble(BillItem::amount).sum();
    }

    private static List<Line> shortened(List<BillItem> items, int most) {
        List<BillItem> smaller = items.stream()
                .sorted(Comparator.comparingDouble(item -> -Math.abs(item.amount())))
                .skip(most)
                .toList();
        Set<BillItem> merged = Set.copyOf(smaller);
        List<Line> lines = items.stream()
                .filter(item -> !merged.contains(item))
                .map(item -> new Line(item.label(), item.quantity(), item.unit(), item.amount(), false))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!smaller.isEmpty()) {
            lines.add(new Line("and " + smaller.size() + " more", null, "", sum(smaller), false));
        }
        return lines;
    }
}
