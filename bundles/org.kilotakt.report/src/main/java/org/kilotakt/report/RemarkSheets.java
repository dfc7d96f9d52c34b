package org.kilotakt.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Baseline;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Shortfall;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;

/** What a run saves, and which of its targets it falls short of. */
final class RemarkSheets {
    static final String SAVING = "Saving against the same output made as early as possible, blind to prices";

    private RemarkSheets() {}

    static List<Sheet> of(Run run, Solution solution) {
        Remarks remarks = run.remarks();
        return Stream.concat(
                        Stream.ofNullable(remarks.baseline()).map(baseline -> saving(baseline, solution)),
                        Stream.of(shortfalls(remarks.shortfalls())))
                .toList();
    }

    /** The amount, and its share of the baseline where that is positive. */
    static List<Sheet.Cell> saved(Measure measure, Baseline baseline, Solution solution) {
        double before = baseline.measure(measure);
        double saved = before - solution.assessment().measure(measure);
        return List.of(
                Sheet.Cell.of(saved, unitOf(measure, solution)),
                Sheet.Cell.percent(before > 0 ? saved / before : null));
    }

    private static Sheet saving(Baseline baseline, Solution solution) {
        List<Sheet.Row> rows = new ArrayList<>();
        for (Measure measure : List.of(
                Measure.TOTAL_COST, Measure.ENERGY_COST, Measure.EMISSIONS, Measure.ENERGY, Measure.PEAK_POWER)) {
            double before = baseline.measure(measure);
            double now = solution.assessment().measure(measure);
            boolean repeatsTotal = measure == Measure.ENERGY_COST
                    && before == baseline.measure(Measure.TOTAL_COST)
                    && now == solution.assessment().measure(Measure.TOTAL_COST);
            if ((before != 0 || now != 0) && !repeatsTotal) {
                String unit = unitOf(measure, solution);
                rows.add(new Sheet.Row(
                        Stream.concat(
                                        Stream.of(
                                                Sheet.Cell.of(measure.key()),
                                                Sheet.Cell.of(before, unit),
                                                Sheet.Cell.of(now, unit)),
                                        saved(measure, baseline, solution).stream())
                                .toList(),
                        null,
                        false));
            }
        }
        return new Sheet(
                SAVING,
                List.of(
                        "Measure",
                        baseline.earliest() ? "Earliest" : "Earliest found",
                        "This schedule",
                        "Saved",
                        "Share"),
                rows);
    }

    private static Sheet shortfalls(List<Shortfall> shortfalls) {
        return new Sheet(
                "Targets that are not met",
                List.of("Product", "Due", "Missing", "What bounds it"),
                shortfalls.stream()
                        .map(each -> Sheet.Row.of(
                                new Subject(Subject.Kind.PRODUCT, each.product()),
                                Sheet.Cell.of(each.product()),
                                Sheet.Cell.of(each.due()),
                                Sheet.Cell.of(each.missing(), each.unit()),
                                Sheet.Cell.of(each.reason())))
                        .toList());
    }

    private static String unitOf(Measure measure, Solution solution) {
        return solution.backdrop().units().measures().getOrDefault(measure, "");
    }
}
