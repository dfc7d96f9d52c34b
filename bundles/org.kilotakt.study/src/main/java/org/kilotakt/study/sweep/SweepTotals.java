package org.kilotakt.study.sweep;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.SweepTable;

/** Adds up the audited bills of a sweep's horizons, as the invoices for them would. */
final class SweepTotals {
    private static final List<Measure> ADDED = Stream.concat(
                    Measure.ALL.stream()
                            .filter(measure -> measure == Measure.TOTAL_COST || measure.isPartOfTotalCost()),
                    Stream.of(Measure.REVENUE, Measure.EMISSIONS, Measure.ENERGY, Measure.PEAK_POWER))
            .toList();

    private SweepTotals() {}

    private record Group(List<String> settings, String run) {}

    /** None for fronts, whose points have no counterparts in other horizons, nor for a back-test, which has its means. */
    static SweepTable addTo(SweepTable sweep, List<Run> runs) {
        SweepTable.Horizons over = sweep.over();
        List<SweepTable.Row> rows = sweep.rows();
        if (over == null
                || rows.stream().anyMatch(row -> !row.insights().fronts().isEmpty())
                || runs.stream().anyMatch(run -> run.remarks().settlement() != null)) {
            return sweep;
        }
        Map<String, Solution> solutions = new HashMap<>();
        runs.forEach(run -> Optional.ofNullable(run.solution()).ifPresent(found -> solutions.put(run.name(), found)));
        Map<Group, List<Solution>> groups = new LinkedHashMap<>();
        for (SweepTable.Row row : rows) {
            List<String> others = new ArrayList<>(row.settings());
            others.remove(over.column());
            row.runs().stream()
                    .filter(solutions::containsKey)
                    .forEach(name -> groups.computeIfAbsent(
                                    new Group(others, sweep.ownName(row, name)), any -> new ArrayList<>())
                            .add(solutions.get(name)));
        }
        return sweep.with(
                SweepTable::totals,
                groups.entrySet().stream()
                        .flatMap(group -> total(group.getKey(), group.getValue()).stream())
                        .toList());
    }

    /** Empty where horizons overlap by more than a clock change explains, since their work would count twice. */
    private static Optional<SweepTable.Total> total(Group group, List<Solution> solutions) {
        List<Timeline> timelines = solutions.stream()
                .map(solution -> solution.backdrop().timeline())
                .sorted(Comparator.comparing(Timeline::start))
                .toList();
        long twice = 0;
        for (int next = 1; next < timelines.size(); next++) {
            Timeline earlier = timelines.get(next - 1);
            long overlap =
                    Duration.between(timelines.get(next).start(), earlier.end()).toSeconds();
            int skipped = earlier.end().getOffset().getTotalSeconds()
                    - earlier.start().getOffset().getTotalSeconds();
            if (overlap > Math.max(0, skipped)) {
                return Optional.empty();
            }
            twice += Math.max(0, overlap);
        }
        List<Account> accounts = solutions.stream().map(Solution::account).toList();
        List<BillItem> bill = bill(accounts);
        Map<Measure, @Nullable Double> measures = Measure.newMap();
        ADDED.forEach(measure -> measures.put(measure, measure(measure, accounts, bill)));
        return Optional.of(
                new SweepTable.Total(group.settings(), group.run(), solutions.size(), twice / 3600.0, measures, bill));
    }

    private static List<BillItem> bill(List<Account> accounts) {
        Map<List<Object>, BillItem> items = new LinkedHashMap<>();
        accounts.stream()
                .flatMap(account -> account.bill().stream())
                .forEach(item ->
                        items.merge(List.of(item.measure(), item.label(), item.unit()), item, SweepTotals::together));
        return List.copyOf(items.values());
    }

    /** A label names its billing period. A charge rises with the peak, so the dearest horizon has the period's. */
    private static BillItem together(BillItem one, BillItem other) {
        if (one.period() != null) {
            return other.amount() > one.amount() ? other : one;
        }
        return one.with(BillItem::quantity, one.quantity() + other.quantity())
                .with(BillItem::amount, one.amount() + other.amount())
                .with(BillItem::billed, null)
                .with(BillItem::period, null)
                .with(BillItem::incurred, one.incurred() != null ? one.incurred() : other.incurred());
    }

    private static @Nullable Double measure(Measure measure, List<Account> accounts, List<BillItem> bill) {
        if (accounts.stream().anyMatch(account -> account.known(measure) == null)) {
            return null;
        }
        if (measure.kind() == Measure.Kind.MONEY) {
            return bill.stream()
                    .filter(item -> measure.parts().contains(item.measure()))
                    .mapToDouble(BillItem::amount)
                    .sum();
        }
        DoubleSummaryStatistics values = accounts.stream()
                .mapToDouble(account -> account.measures().getOrDefault(measure, 0.0))
                .summaryStatistics();
        return measure == Measure.PEAK_POWER ? values.getMax() : values.getSum();
    }
}
