package org.kilotakt.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;

class CurveChartTest {
    private static final Assessment.Output PAINT =
            new Assessment.Output("paint", "t", 0, null, Profile.of(1, 4, 2, 0), null, null, null, null, null);
    private static final Assessment.Output PIGMENT = new Assessment.Output(
            "pigment", "kg", 0, null, Profile.of(4000, 1000, 500, 500), null, null, null, null, null);
    private static final Assessment.Output CANS =
            new Assessment.Output("cans", "pcs", 0, null, Profile.of(50, 25, 0, 0), null, null, null, null, null);

    @Test
    void stockInTwoUnitsHasAnAxisForEach() {
        JFreeChart chart = stock(PAINT, PIGMENT);
        XYPlot plot = chart.getXYPlot();

        assertThat(List.of(plot.getRangeAxis(0).getLabel(), plot.getRangeAxis(1).getLabel()))
                .containsExactly("t", "kg");
        assertThat(plot.getRangeAxis(0).getUpperBound()).isBetween(4.0, 5.0);
        assertThat(plot.getRangeAxis(1).getUpperBound()).isBetween(4000.0, 5000.0);
        assertThat(SampleSchedule.legendOf(chart)).containsExactly("stock of paint (t)", "stock of pigment (kg)");
    }

    @Test
    void thePointerFindsTheCurveThatIsNearestOnTheScreen() {
        Picture picture = new Picture(stock(PAINT, PIGMENT), 800, 200, 1);
        Rectangle2D area = picture.dataArea();

        assertThat(picture.hitAt((int) area.getX() + 20, (int) area.getY() + 10).map(Tooltip::subject))
                .contains(new Subject(Subject.Kind.PRODUCT, "pigment"));
    }

    @Test
    void stockInMoreUnitsIsShownAsSharesAndReadInFull() {
        JFreeChart chart = stock(PAINT, PIGMENT, CANS);

        assertThat(chart.getXYPlot().getRangeAxis().getLabel()).isEqualTo("% of its peak");
        assertThat(chart.getXYPlot().getDataset().getYValue(1, 1)).isEqualTo(25);
        assertThat(new Picture(chart, 800, 200, 1).tooltipAt(120, 80).orElseThrow())
                .contains("stock of pigment: 4000.0 kg");
    }

    @Test
    void aStoreIsDrawnBetweenItsFloorAndItsCeiling() {
        JFreeChart chart = stock(
                new Assessment.Output("cement", "t", 0, null, Profile.of(3, 4, 2, 2), 2.0, 5.0, null, null, null));

        assertThat(SampleSchedule.legendOf(chart)).containsExactly("stock of cement", "least and most");
        assertThat(chart.getXYPlot().getDataset().getYValue(1, 0)).isEqualTo(2);
        assertThat(chart.getXYPlot().getDataset().getYValue(2, 0)).isEqualTo(5);
    }

    private static JFreeChart stock(Assessment.Output... outputs) {
        Solution morning = SampleSchedule.solution();
        Assessment assessment = new Assessment(
                List.of(),
                Map.of(),
                List.of(),
                morning.assessment().flows(),
                List.of(outputs),
                List.of(),
                List.of(),
                List.of(),
                Map.of(),
                List.of(),
                List.of());
        return CurveChart.stock(
                new Solution(morning.schedule(), assessment, Map.of(), morning.backdrop()), Theme.LIGHT);
    }
}
