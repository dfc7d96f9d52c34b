package org.kilotakt.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.result.Experiment;
import org.kilotakt.model.result.Significance;
import org.kilotakt.model.routine.Interval;

/** The significance tests of a line, as tables. */
final class SignificanceTables {
    static final String BRACKETS = ", in brackets unless significant at 5 %";

    private static final double LEVEL = 0.05;
    private static final double LEAST_P_SHOWN = 0.0001;

    private SignificanceTables() {}

    static List<ReportTable> of(Significance tests, List<Experiment.Choice> choices) {
        return Stream.of(learning(tests.learning()), rules(tests.rules()), pairs(tests.pairs(), choices))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    static Cell marked(Cell cell, double pValue) {
        return pValue < LEVEL ? cell : new Cell("(" + cell.text() + ")", cell.number(), cell.unit(), cell.decimals());
    }

    private static ReportTable learning(List<Significance.Difference> differences) {
        TableBuilder table = new TableBuilder(
                "What learning and forgetting change under the first choice (Wilcoxon)",
                "",
                "Mean change",
                "Equal samples",
                "p",
                "Effect size r");
        differences.forEach(each -> table.row(
                each.outcome(),
                change(each),
                Cell.fixed(each.equal(), 0, ""),
                probability(each.pValue()),
                Cell.fixed(each.effectSize(), 2, "")));
        return table.build();
    }

    private static ReportTable rules(List<Significance.Rules> tests) {
        TableBuilder table = new TableBuilder(
                "Whether the buffer rule matters (Friedman)",
                Stream.concat(
                                Stream.of("Shipment"),
                                tests.stream()
                                        .map(test -> "p for " + test.outcome())
                                        .distinct())
                        .toList());
        Map<Interval, List<Significance.Rules>> rows = tests.stream()
                .collect(Collectors.groupingBy(Significance.Rules::shipment, LinkedHashMap::new, Collectors.toList()));
        rows.forEach((shipment, row) -> table.row(Stream.concat(
                Stream.of(LineTables.shipment(shipment)), row.stream().map(test -> probability(test.pValue())))));
        return table.shortened().build();
    }

    /** Those with the best shipment size. The result file has them all. */
    private static ReportTable pairs(List<Significance.Pair> pairs, List<Experiment.Choice> choices) {
        Interval best = choices.get(0).shipment();
        TableBuilder table = new TableBuilder(
                "Changes between buffer rules at " + LineTables.shipment(best).text() + " (Wilcoxon)" + BRACKETS,
                Stream.concat(
                                Stream.of("From", "To"),
                                pairs.stream()
                                        .limit(1)
                                        .flatMap(pair -> pair.differences().stream())
                                        .flatMap(each -> Stream.of("In " + each.outcome(), "r")))
                        .toList());
        for (Significance.Pair pair : pairs) {
            if (choices.get(pair.choice()).shipment().equals(best)) {
                table.row(Stream.concat(
                        Stream.of(pair.against(), pair.choice())
                                .map(choices::get)
                                .map(LineTables::buffers),
                        pair.differences().stream()
                                .flatMap(each -> Stream.of(
                                        marked(change(each), each.pValue()), Cell.fixed(each.effectSize(), 2, "")))));
            }
        }
        return table.shortened().build();
    }

    private static Cell change(Significance.Difference difference) {
        String unit =
                switch (difference.outcome()) {
                    case "inventory" -> "pcs·h";
                    case "cycle time" -> "h";
                    default -> "";
                };
        return LineTables.rounded(difference.mean(), unit).signed();
    }

    private static Cell probability(double pValue) {
        Cell cell = Cell.fixed(Math.max(pValue, LEAST_P_SHOWN), 4, "");
        return pValue < LEAST_P_SHOWN ? Cell.sorting("< " + cell.text(), pValue) : cell;
    }
}
