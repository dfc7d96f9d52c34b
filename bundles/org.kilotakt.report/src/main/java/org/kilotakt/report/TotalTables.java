package org.kilotakt.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.SweepTable;

/** What the horizons of a sweep come to together. */
final class TotalTables {
    private static final List<Measure> SHOWN = List.of(Measure.EMISSIONS, Measure.ENERGY, Measure.PEAK_POWER);

    private final SweepTable sweep;
    private final SweepTable.Horizons over;
    private final Backdrop backdrop;
    private final boolean severalRuns;

    TotalTables(SweepTable sweep, SweepTable.Horizons over, Backdrop backdrop) {
        this.sweep = sweep;
        this.over = over;
        this.backdrop = backdrop;
        severalRuns =
                sweep.totals().stream().map(SweepTable.Total::run).distinct().count() > 1;
    }

    void addTo(Map<String, TextTable> sections) {
        if (!sweep.totals().isEmpty()) {
            sections.put("Total over the horizons, with each billing period once", totals());
            sections.put("Billed once in that total, at the period's highest peak", periods());
        } else if (sweep.shard() == null) {
            sections.put(
                    "Total over the horizons",
                    new TextTable()
                            .row("None: it needs horizons that do not overlap, with one schedule to follow in each."));
        }
    }

    private TextTable totals() {
        TextTable table = new TextTable()
                .header(headed(Stream.concat(
                        Stream.of("horizons", Measure.TOTAL_COST.key(), "of it by month or year"),
                        SHOWN.stream().map(Measure::key))));
        for (SweepTable.Total total : sweep.totals()) {
            double apart =
                    Bill.sum(total.bill().stream().filter(BillItem::standsApart).toList());
            table.row(Stream.of(
                            settings(total),
                            Stream.of(extent(total), figure(total, Measure.TOTAL_COST), money(apart)),
                            SHOWN.stream().map(measure -> figure(total, measure)))
                    .flatMap(cells -> cells));
        }
        return table;
    }

    private String extent(SweepTable.Total total) {
        return total.horizons() + " of " + over.count()
                + (total.hoursTwice() > 0 ? ", " + Words.quantity(total.hoursTwice(), "h") + " twice" : "");
    }

    private TextTable periods() {
        TextTable table = new TextTable().header(headed(Stream.of("item", "quantity", "amount", "already incurred")));
        for (SweepTable.Total total : sweep.totals()) {
            total.bill().stream()
                    .filter(BillItem::standsApart)
                    .forEach(item -> table.row(Stream.concat(
                            settings(total),
                            Stream.of(
                                    Bill.label(item),
                                    Words.quantity(item.quantity(), item.unit()),
                                    money(item.amount()),
                                    Optional.ofNullable(item.incurred())
                                            .map(earlier -> money(earlier.amount()))
                                            .orElse("")))));
        }
        return table;
    }

    private Stream<String> headed(Stream<String> figures) {
        return Stream.of(
                        IntStream.range(0, sweep.columns().size())
                                .filter(column -> column != over.column())
                                .mapToObj(sweep.columns()::get),
                        Stream.of("run").filter(any -> severalRuns),
                        figures)
                .flatMap(cells -> cells);
    }

    private Stream<String> settings(SweepTable.Total total) {
        return Stream.concat(total.settings().stream(), Stream.of(total.run()).filter(any -> severalRuns));
    }

    private String figure(SweepTable.Total total, Measure measure) {
        return Sheet.Cell.orUnknown(
                        total.measures().get(measure),
                        backdrop.units().measures().getOrDefault(measure, ""))
                .text();
    }

    private String money(double amount) {
        return Words.quantity(amount, backdrop.currency());
    }
}
