package org.kilotakt.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.data.Range;
import org.jfree.data.xy.IntervalXYDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;

class DownsamplingTest {
    private static final int SLOTS = 175_000;
    private static final int SPIKE = 100_003;

    private final Random random = new Random(1);
    private final Profile noise =
            Profile.from(SLOTS, slot -> slot == SPIKE ? 9 : slot == SPIKE + 1 ? -9 : random.nextDouble());
    private final Timeline years =
            new Timeline(ZonedDateTime.parse("2025-01-01T00:00Z"), Duration.ofMinutes(15), SLOTS);

    @Test
    void aCurveHasAFewPointsForEachPixelAndKeepsItsExtremes() {
        JFreeChart chart = SeriesChart.of("noise", "kW", years, noise, Theme.LIGHT);
        XYSeries curve = ((XYSeriesCollection) chart.getXYPlot().getDataset()).getSeries(0);

        new Picture(chart, 500, 200, 1);
        assertThat(curve.getItemCount()).isBetween(500, 1501);
        assertThat(List.of(curve.getMinY(), curve.getMaxY())).containsExactly(-9.0, 9.0);

        Range scale = chart.getXYPlot().getRangeAxis().getRange();
        chart.getXYPlot().getDomainAxis().setRange(1000, 1100);
        new Picture(chart, 500, 200, 1);
        assertThat(IntStream.range(1000, 1100))
                .allMatch(slot -> curve.getY(curve.indexOf(slot)).doubleValue() == noise.at(slot));
        assertThat(chart.getXYPlot().getRangeAxis().getRange()).isEqualTo(scale);
    }

    @Test
    void theLoadKeepsItsPeakAndOneShortRunStillShows() throws IOException {
        MachineSchedule press = new MachineSchedule(
                null,
                IntStream.range(0, SLOTS)
                        .mapToObj(slot -> slot == SPIKE ? Activity.making("on", "bolt", 1) : Activity.in("off"))
                        .toList());
        Profile none = Profile.constant(SLOTS, 0);
        Solution solution = new Solution(
                new Schedule(Map.of("press", press), Map.of(), Map.of()),
                new Assessment(
                        List.of(),
                        Map.of(),
                        List.of(),
                        new EnergyFlows(Map.of("press", noise), noise, Map.of(), noise, none, Map.of()),
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        Map.of(),
                        List.of(),
                        List.of()),
                Map.of(),
                new Backdrop(
                        "Years",
                        "EUR",
                        years,
                        noise,
                        noise,
                        List.of(),
                        new Backdrop.Units(Map.of(), Map.of()),
                        Map.of(),
                        null,
                        List.of(),
                        null,
                        Map.of(),
                        null,
                        null));

        IntervalXYDataset stack = (IntervalXYDataset)
                LoadChart.of(solution, Theme.LIGHT).getXYPlot().getDataset(0);
        assertThat(stack.getItemCount(0)).isLessThan(2001);
        assertThat(IntStream.range(0, stack.getItemCount(0)).mapToObj(item -> stack.getYValue(0, item)))
                .contains(9.0, -9.0);
        assertThat(Figure.ofSchedule(solution).svg().length).isLessThan(1_000_000);

        BufferedImage gantt = new Picture(SampleSchedule.ganttOf(solution), 800, 200, 1).image();
        int colour = new GanttColours(solution, Theme.LIGHT).ofWork("bolt").getRGB();
        assertThat(gantt.getRGB(0, 100, 800, 1, null, 0, 800)).contains(colour);
    }
}
