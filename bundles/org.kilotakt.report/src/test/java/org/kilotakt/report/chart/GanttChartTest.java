package org.kilotakt.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Point;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.JFreeChart;
import org.junit.jupiter.api.Test;

class GanttChartTest {
    private final JFreeChart chart = SampleSchedule.ganttOf(SampleSchedule.solution());
    private final Picture picture = new Picture(chart, 800, 400, 1);

    @Test
    void theLegendNamesWorkAndThenStates() {
        assertThat(SampleSchedule.legendOf(chart))
                .containsExactly("bolt", "frame", "off", "warming", "(height shows speed)");
    }

    @Test
    void workIsColouredAndOnlyAStateThatDrawsPowerIsGrey() {
        assertThat(colourAt(0.1, 0.7)).isEqualTo(Theme.LIGHT.atRest);
        assertThat(colourAt(1.1, 0.7)).isEqualTo(Palette.state(0));
        assertThat(colourAt(2.1, 0.7)).isEqualTo(Palette.work(0));
        assertThat(colourAt(0.1, 1.7)).isEqualTo(Palette.work(1));
    }

    @Test
    void aBarIsAsHighAsItsSpeed() {
        assertThat(colourAt(2.1, 0.3)).isEqualTo(Palette.work(0));
        assertThat(colourAt(3.1, 0.3)).isEqualTo(Theme.LIGHT.paper);
        assertThat(colourAt(3.1, 0.7)).isEqualTo(Palette.work(0));
    }

    @Test
    void aTooltipGivesTheActivityInThePlansLocalTime() {
        Point slow = point(3.5, 0.3);
        Point cutting = point(0.5, 1.5);

        assertThat(picture.tooltipAt(slow.x, slow.y))
                .contains("press: on, makes bolt at 50 %\nMon 17 Mar 09:00 – 10:00");
        assertThat(picture.tooltipAt(cutting.x, cutting.y))
                .contains("saw: frame, operation 2\nMon 17 Mar 06:00 – 08:00");
    }

    @Test
    void timeLinesUpWithTheLoadChart() {
        Rectangle2D load = new Picture(LoadChart.of(SampleSchedule.solution(), Theme.LIGHT), 800, 250, 1).dataArea();

        assertThat(picture.dataArea().getMinX()).isEqualTo(load.getMinX());
        assertThat(picture.dataArea().getMaxX()).isEqualTo(load.getMaxX());
    }

    private Color colourAt(double slot, double row) {
        Point point = point(slot, row);
        return new Color(picture.image().getRGB(point.x, point.y));
    }

    /** @param row from 0 at the top of the first row to 2 at the foot of the second */
    private Point point(double slot, double row) {
        Rectangle2D area = picture.dataArea();
        return new Point(
                (int) (area.getX() + area.getWidth() * slot / 4), (int) (area.getY() + area.getHeight() * row / 2));
    }
}
