package org.kilotakt.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.Experiment;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.report.ReportTable.Row;

/** What the simulation of a line shows, as tables. */
final class LineTables {
    /** The result file has them all. */
    private static final int MOST_EFFECTS = 14;

    private LineTables() {}

    static List<ReportTable> of(Experiment experiment, Stage goal) {
        List<ReportTable> tables = new ArrayList<>(List.of(choices(experiment, goal)));
        if (experiment.samples() > 1) {
            Experiment.Choice best = experiment.choices().get(0);
            tables.add(new ReportTable(
                    "Spread under the first choice",
                    List.of("", "Mean", "Standard deviation", "Least", "Most"),
                    List.of(
                            spread("set-ups", best.setups(), ""),
                            spread("inventory", best.inventory(), "pcs·h"),
                            spread("cycle time", best.hours(), "h"))));
        }
        if (!experiment.effects().isEmpty()) {
            tables.add(effects(experiment.effects()));
        }
        Optional.ofNullable(experiment.significance())
                .ifPresent(tests -> tables.addAll(SignificanceTables.of(tests, experiment.choices())));
        return tables;
    }

    static Map<String, Cell> decisions(Experiment.Choice choice) {
        Map<String, Cell> cells = new LinkedHashMap<>();
        cells.put("Shipment", shipment(choice.shipment()));
        cells.put("Buffers", buffers(choice));
        return cells;
    }

    static Cell shipment(Interval size) {
        return size.isWide()
                ? Cell.sorting(
                        PlainText.number(size.low()) + " to " + PlainText.quantity(size.high(), "pcs"), size.low())
                : Cell.of(size.high(), "pcs");
    }

    static Cell buffers(Experiment.Choice choice) {
        Double limit = choice.bufferLimit();
        return Cell.of(limit == null ? "free" : "up to " + Numbers.significant(100 * limit, 6) + " %");
    }

    private static ReportTable choices(Experiment experiment, Stage goal) {
        List<Row> rows = new ArrayList<>();
        for (Experiment.Choice choice : experiment.choices()) {
            List<Cell> cells = new ArrayList<>(decisions(choice).values());
            cells.addAll(List.of(
                    rounded(choice.setups().mean(), ""),
                    rounded(choice.inventory().mean(), "pcs·h"),
                    rounded(choice.hours().mean(), "h"),
                    Cell.of(choice.value(), goal.unit())));
            rows.add(new Row(cells, null, false));
        }
        return new ReportTable(
                "Choices, the best first"
                        + (experiment.samples() > 1 ? ": means of " + experiment.samples() + " samples" : ""),
                List.of("Shipment", "Buffers", "Set-ups", "Inventory", "Cycle time", goal.objective()),
                rows);
    }

    private static Row spread(String name, Experiment.Spread spread, String unit) {
        return Row.of(
                null,
                Cell.of(name),
                rounded(spread.mean(), unit),
                rounded(spread.deviation(), unit),
                rounded(spread.least(), unit),
                rounded(spread.most(), unit));
    }

    static Cell rounded(double value, String unit) {
        return Cell.fixed(value, Math.abs(value) < 1000 ? 2 : 0, unit);
    }

    private static ReportTable effects(List<Experiment.Effects> outcomes) {
        ToDoubleFunction<String> strength = term -> outcomes.stream()
                .mapToDouble(each -> Math.abs(each.effects().getOrDefault(term, 0.0)))
                .max()
                .orElseThrow();
        BiFunction<String, Function<Experiment.Effects, Cell>, List<Cell>> cells = (name, cell) -> Stream.concat(
                        Stream.of(Cell.of(name)), outcomes.stream().map(cell))
                .toList();
        List<Row> rows = outcomes.get(0).effects().keySet().stream()
                .sorted(Comparator.comparingDouble(strength).reversed())
                .limit(MOST_EFFECTS)
                .map(term -> new Row(cells.apply(term, each -> effect(each, term)), null, false))
                .collect(Collectors.toCollection(ArrayList::new));
        rows.add(new Row(cells.apply("adjusted R²", each -> Cell.fixed(each.adjustedR2(), 2, "")), null, true));
        return new ReportTable(
                "The strongest standardised effects"
                        + (outcomes.get(0).pValues() == null ? "" : SignificanceTables.BRACKETS),
                Stream.concat(Stream.of("Of"), outcomes.stream().map(each -> "On " + each.outcome()))
                        .toList(),
                rows);
    }

    private static Cell effect(Experiment.Effects outcome, String term) {
        Map<String, Double> pValues = outcome.pValues();
        return SignificanceTables.marked(
                Cell.fixed(outcome.effects().getOrDefault(term, 0.0), 2, ""),
                pValues == null ? 0 : pValues.getOrDefault(term, 0.0));
    }
}
