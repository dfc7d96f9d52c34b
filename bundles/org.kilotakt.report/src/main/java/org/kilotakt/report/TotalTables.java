package org.kilotakt.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.PlainText;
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

    List<ReportTable> tables() {
        if (!sweep.totals().isEmpty()) {
            return List.of(totals(), periods());
        }
        return sweep.shard() != null
                ? List.of()
                : List.of(new TableBuilder("Total over the horizons")
                        .row("None: it needs horizons that do not overlap, with one schedule to follow in each.")
                        .build());
    }

    private ReportTable totals() {
        TableBuilder table = new TableBuilder(
                "Total over the horizons, with each billing period once",
                headers(Stream.concat(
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
        return table.build();
    }

    private Cell extent(SweepTable.Total total) {
        return Cell.sorting(
                total.horizons() + " of " + over.count()
                        + (total.hoursTwice() > 0 ? ", " + PlainText.quantity(total.hoursTwice(), "h") + " twice" : ""),
                total.horizons());
    }

    private ReportTable periods() {
        TableBuilder table = new TableBuilder(
                "Billed once in that total, at the period's highest peak",
                headers(Stream.of("item", "quantity", "amount", "already incurred")));
        for (SweepTable.Total total : sweep.totals()) {
            total.bill().stream()
                    .filter(BillItem::standsApart)
                    .forEach(item -> table.row(Stream.concat(
                            settings(total),
                            Stream.of(
                                    Cell.of(Bill.label(item)),
                                    Cell.of(item.quantity(), item.unit()),
                                    money(item.amount()),
                                    Optional.ofNullable(item.incurred())
                                            .map(earlier -> money(earlier.amount()))
                                            .orElse(Cell.EMPTY)))));
        }
        return table.build();
    }

    private List<String> headers(Stream<String> figures) {
        return Stream.of(
                        IntStream.range(0, sweep.columns().size())
                                .filter(column -> column != over.column())
                                .mapToObj(sweep.columns()::get),
                        Stream.of("run").filter(any -> severalRuns),
                        figures)
                .flatMap(cells -> cells)
                .toList();
    }

    private Stream<Cell> settings(SweepTable.Total total) {
        return Stream.concat(
                total.settings().stream().map(Cell::setting),
                Stream.of(Cell.of(total.run())).filter(any -> severalRuns));
    }

    private Cell figure(SweepTable.Total total, Measure measure) {
        return Cell.orUnknown(
                total.measures().get(measure), backdrop.units().measures().getOrDefault(measure, ""));
    }

    private Cell money(double amount) {
        return Cell.of(amount, backdrop.currency());
    }
}
