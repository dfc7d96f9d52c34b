package org.kilotakt.report.export;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.audit.Allocation;
import org.kilotakt.exchange.dispatch.CsvFile;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Shop;
import org.kilotakt.model.result.Solution;
import org.kilotakt.report.OrderTables;

/** The orders and the load of a schedule as CSV, for an ERP system and for a supplier. */
final class ListFiles {
    private ListFiles() {}

    /** Its last row has no name, and holds what belongs to no order. What is unknown stays empty. */
    static byte[] orders(Solution solution) {
        Allocation allocation = Allocation.of(solution);
        Timeline timeline = solution.backdrop().timeline();
        Account account = solution.account();
        Function<Allocation.Share, List<String>> figures = share -> List.of(
                number(share.energy()),
                account.known(Measure.TOTAL_COST) == null ? "" : number(share.cost()),
                account.known(Measure.EMISSIONS) == null ? "" : number(share.emissions()));
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "order",
                "article",
                "quantity",
                "unit",
                "start",
                "end",
                "due",
                "hours_late",
                "energy_kwh",
                "cost_" + account.money().toLowerCase(Locale.ROOT),
                "co2_kg"));
        for (OrderTables.Line line : OrderTables.lines(solution, allocation)) {
            Optional<Shop.Order> order = Optional.ofNullable(line.order());
            rows.add(Joined.lists(
                    List.of(
                            text(line.job().job()),
                            order.map(Shop.Order::article).map(ListFiles::text).orElse(""),
                            order.map(Shop.Order::quantity)
                                    .map(ListFiles::number)
                                    .orElse(""),
                            order.map(Shop.Order::unit).map(ListFiles::text).orElse(""),
                            timeline.clock(line.job().slots().from()),
                            Timeline.clock(timeline.timeAt(line.end())),
                            order.map(Shop.Order::due)
                                    .map(due -> Timeline.clock(timeline.timeAt(due / timeline.slotHours())))
                                    .orElse(""),
                            number(line.job().hoursLate())),
                    figures.apply(line.share())));
        }
        rows.add(Joined.lists(Collections.nCopies(8, ""), figures.apply(allocation.rest())));
        return CsvFile.of(rows.stream());
    }

    static byte[] load(Solution solution) {
        Timeline timeline = solution.backdrop().timeline();
        EnergyFlows flows = solution.assessment().flows();
        return CsvFile.of(Stream.concat(
                Stream.of(List.of("from", "to", "load_kw", "bought_kw", "sold_kw", "bought_kwh")),
                IntStream.range(0, timeline.slots())
                        .mapToObj(slot -> List.of(
                                timeline.stamp(slot),
                                timeline.stamp(slot + 1),
                                number(flows.load().at(slot)),
                                number(flows.bought().at(slot)),
                                number(flows.sold().at(slot)),
                                number(flows.bought().at(slot) * timeline.slotHours())))));
    }

    private static String text(String name) {
        return CsvFile.guarded(PlainText.safe(name));
    }

    /** With a fourth decimal, a column of three could not be taken for thousands. */
    private static String number(double value) {
        BigDecimal digits = Numbers.withDecimals(value, 4).stripTrailingZeros();
        return (digits.scale() == 3 ? digits.setScale(4) : digits).toPlainString();
    }
}
