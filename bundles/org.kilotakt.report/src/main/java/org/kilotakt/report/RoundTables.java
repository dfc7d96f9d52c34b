package org.kilotakt.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Repetition;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.result.Stage;
import org.kilotakt.report.ReportTable.Row;

/** A cycle or lots as tables. */
final class RoundTables {
    private final Repetition repetition;
    private final Round round;
    private final Account account;

    private RoundTables(Repetition repetition, Account account) {
        this.repetition = repetition;
        this.account = account;
        round = repetition.round();
    }

    /** @param goal the first stage of the run, if it was optimized */
    static List<ReportTable> of(Repetition repetition, Account account, List<Stage> goal) {
        RoundTables tables = new RoundTables(repetition, account);
        return Stream.concat(goal.stream().limit(1).map(tables::policies), Stream.of(tables.sequence()))
                .toList();
    }

    /** What a sweep's table says of the decisions. */
    static Map<String, Cell> decisions(Repetition repetition) {
        Repetition.Policy chosen = repetition.policies().get(0);
        Map<String, Cell> cells = new LinkedHashMap<>(Map.of("Policy", Cell.of(chosen.name())));
        cells.putAll(decisions(chosen.round(), repetition.units()));
        return cells;
    }

    private static Map<String, Cell> decisions(Round round, Map<String, String> units) {
        Map<String, Cell> cells = new LinkedHashMap<>();
        if (round.shipments() == 0) {
            cells.put("Length", Cell.of(round.hours(), "h"));
            return cells;
        }
        Round.Phase lot = round.lanes().get(1).runs().get(0);
        String unit = units.getOrDefault(lot.item(), "");
        cells.put("Lot", Cell.of(lot.amount(), unit));
        cells.put("Shipments", Cell.of((double) round.shipments(), ""));
        round.lanes()
                .forEach(lane -> cells.put(
                        "Rate of " + lane.machine(), Cell.of(lane.runs().get(0).rate(), unit + "/h")));
        return cells;
    }

    private ReportTable policies(Stage goal) {
        boolean lots = round.shipments() > 0;
        List<String> items =
                lots ? List.of() : account.bill().stream().map(BillItem::label).toList();
        List<String> headers = new ArrayList<>(List.of(
                lots
                        ? "Batches, " + round.lanes().get(0).machine() + ", "
                                + round.lanes().get(1).machine()
                        : "Policy"));
        headers.addAll(decisions(round, repetition.units()).keySet());
        headers.addAll(items);
        headers.addAll(List.of(goal.objective(), "Above the first"));
        double best = repetition.policies().get(0).value();
        List<Row> rows = new ArrayList<>();
        for (Repetition.Policy policy : repetition.policies()) {
            List<Cell> cells = new ArrayList<>(List.of(Cell.of(policy.name())));
            cells.addAll(decisions(policy.round(), repetition.units()).values());
            policy.bill().stream()
                    .limit(items.size())
                    .forEach(item -> cells.add(Cell.of(item.amount(), account.money())));
            cells.add(Cell.of(policy.value(), goal.unit()));
            cells.add(Cell.percent(rows.isEmpty() || best <= 0 ? null : policy.value() / best - 1));
            rows.add(new Row(cells, null, false));
        }
        return new ReportTable("Policies", headers, rows);
    }

    private ReportTable sequence() {
        boolean lots = round.shipments() > 0;
        List<Row> rows = new ArrayList<>();
        for (int index = 0; index < round.lanes().size(); index++) {
            Round.Lane lane = round.lanes().get(index);
            Profile power = repetition.power().get(index).y();
            for (int number = 0; number < lane.phases().size(); number++) {
                Round.Phase phase = lane.phases().get(number);
                boolean makes = phase.state() == Round.State.MAKING;
                String unit = repetition.units().getOrDefault(phase.item(), "");
                rows.add(Row.of(
                        null,
                        Cell.of(lots ? lane.machine() : phase.item()),
                        Cell.of(
                                phase.state() == Round.State.SETUP
                                        ? "set-up"
                                        : phase.state().name().toLowerCase(Locale.ROOT)),
                        Cell.of(phase.from(), "h"),
                        Cell.of(phase.to(), "h"),
                        Cell.of(makes ? phase.rate() : null, unit + "/h"),
                        Cell.of(makes ? phase.amount() : null, unit),
                        Cell.of(power.at(2 * number), "kW")));
            }
        }
        return new ReportTable(
                "Sequence, repeated every " + PlainText.quantity(round.hours(), "h"),
                List.of(lots ? "Stage" : "Item", "State", "From", "To", "Rate", "Amount", "Power"),
                rows);
    }
}
