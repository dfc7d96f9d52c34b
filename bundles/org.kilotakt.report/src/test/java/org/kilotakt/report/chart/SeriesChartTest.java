package org.kilotakt.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import org.jfree.chart.JFreeChart;
import org.jfree.data.Range;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Profile;

class SeriesChartTest {
    @Test
    void bothAxesAreLabelledAndATooltipGivesTheValue() {
        JFreeChart chart = chart(Profile.of(10, -2.5, 30, 25));
        Picture picture = new Picture(chart, 800, 200, 1);

        assertThat(chart.getXYPlot().getRangeAxis().getLabel()).isEqualTo("EUR/MWh");
        assertThat(chart.getXYPlot().getDomainAxis().getLabel()).contains("Asia/Tokyo");
        assertThat(picture.tooltipAt(350, 60)).contains("Mon 17 Mar 07:00 – 08:00\nspot: -2.5 EUR/MWh");
    }

    @Test
    void smallValuesFillTheChartAndAConstantIsShownAboveZero() {
        Range small = chart(Profile.of(0.001, 0.002, 0.003, 0.002))
                .getXYPlot()
                .getRangeAxis()
                .getRange();
        Range constant =
                chart(Profile.constant(4, 7)).getXYPlot().getRangeAxis().getRange();

        assertThat(small.getLength()).isBetween(0.002, 0.003);
        assertThat(constant.getLowerBound()).isZero();
        assertThat(constant.getUpperBound()).isBetween(7.1, 8.0);
    }

    private static JFreeChart chart(Profile values) {
        return SeriesChart.of(
                "spot", "EUR/MWh", SampleSchedule.solution().backdrop().timeline(), values, Theme.LIGHT);
    }
}
