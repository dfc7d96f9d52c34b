package org.kilotakt.report.chart;

import org.jfree.chart.JFreeChart;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.Solution;

/** What can be shown under the Gantt chart, on its time axis. */
public enum Panel {
    LOAD("Load and price", 2),
    CARBON("CO2", 1),
    CHARGE("Battery", 1),
    STOCK("Stock", 1),
    FUEL("Fuel", 1),
    SALES("Sales", 1);

    private final String label;
    final int weight;

    Panel(String label, int weight) {
        this.label = label;
        this.weight = weight;
    }

    public String label() {
        return label;
    }

    /** Whether there would be more to see than a flat line. */
    public boolean appliesTo(Solution solution) {
        Assessment assessment = solution.assessment();
        return switch (this) {
            case LOAD -> true;
            case CARBON -> !solution.backdrop().carbon().isConstant();
            case FUEL -> assessment.fuels().values().stream().anyMatch(burnt -> !isZero(burnt));
            case SALES -> !solution.schedule().decisions(Decision.Kind.SALE).isEmpty();
            case CHARGE -> !assessment.flows().stored().isEmpty();
            case STOCK -> assessment.outputs().stream().anyMatch(output -> !isZero(output.stock()));
        };
    }

    JFreeChart chart(Solution solution, Theme theme) {
        return switch (this) {
            case LOAD -> LoadChart.of(solution, theme);
            case CARBON -> CurveChart.carbon(solution, theme);
            case FUEL -> CurveChart.fuel(solution, theme);
            case SALES -> CurveChart.sales(solution, theme);
            case CHARGE -> CurveChart.charge(solution, theme);
            case STOCK -> CurveChart.stock(solution, theme);
        };
    }

    private static boolean isZero(Profile profile) {
        return profile.min() == 0 && profile.max() == 0;
    }
}
