package org.kilotakt.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collection;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.data.Range;
import org.jfree.data.xy.IntervalXYDataset;
import org.junit.jupiter.api.Test;

class LoadChartTest {
    private final JFreeChart chart = LoadChart.of(SampleSchedule.solution(), Theme.LIGHT);
    private final XYPlot plot = chart.getXYPlot();

    @Test
    void theLegendNamesEachSourceAndWindow() {
        assertThat(SampleSchedule.legendOf(chart))
                .containsExactly("from grid", "store", "to grid", "load", "price", "peak window busy");
    }

    @Test
    void sourcesStackUpWhileChargingAndSalesStackDown() {
        assertThat(extent("from grid", 2)).containsExactly(0.0, 15.0);
        assertThat(extent("store", 2)).containsExactly(15.0, 20.0);
        assertThat(extent("store", 1)).containsExactly(-20.0, 0.0);
        assertThat(extent("to grid", 3)).containsExactly(-5.0, 0.0);
    }

    @Test
    void thePriceIsPerMegawattHourOnAnAxisThatReachesBelowZero() {
        assertThat(plot.getRangeAxis(1).getLabel()).isEqualTo("Price (JPY/MWh)");
        assertThat(plot.getRangeAxis(1).getLowerBound()).isLessThanOrEqualTo(-2000);
        assertThat(plot.getRangeAxis(1).getUpperBound()).isBetween(30_000.0, 35_000.0);
        assertThat(plot.getRangeAxis(0).getUpperBound()).isBetween(33.0, 40.0);
    }

    @Test
    void eachStretchOfAPeakWindowIsShadedAlsoAtTheEndsOfTheHorizon() {
        Collection<?> bands = plot.getDomainMarkers(Layer.FOREGROUND);

        assertThat(bands.stream()
                        .map(IntervalMarker.class::cast)
                        .map(band -> List.of(band.getStartValue(), band.getEndValue())))
                .containsExactly(List.of(0.0, 1.0), List.of(2.0, 4.0));
    }

    private List<Double> extent(String source, int slot) {
        IntervalXYDataset stack = (IntervalXYDataset) plot.getDataset(0);
        int series = stack.indexOf(source);
        return List.of(stack.getStartYValue(series, slot), stack.getEndYValue(series, slot));
    }

    @Test
    void powerAndPriceShareTheirZeroAndShowAllValues() {
        XYPlot plot = LoadChart.of(SampleSchedule.solution(), Theme.LIGHT).getXYPlot();
        Range power = plot.getRangeAxis(0).getRange();
        Range price = plot.getRangeAxis(1).getRange();

        assertThat(price.getLowerBound() / price.getLength())
                .isCloseTo(power.getLowerBound() / power.getLength(), within(1e-9));
        assertThat(power.contains(-20) && power.contains(33)).isTrue();
        assertThat(price.contains(-2000) && price.contains(30000)).isTrue();
    }
}
