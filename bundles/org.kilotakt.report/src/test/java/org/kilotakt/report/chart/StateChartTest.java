package org.kilotakt.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Point;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kilotakt.model.result.Subject;

class StateChartTest {
    private static final StateChart PRESS = new StateChart(
            "press",
            List.of(
                    new StateChart.State("off", List.of(), false, true, true, true),
                    new StateChart.State("on", List.of("30 kW", "≥ 2 h"), true, false, false, true),
                    new StateChart.State("lost", List.of(), false, false, false, false)),
            List.of(new StateChart.Arrow(0, 1), new StateChart.Arrow(1, 0)));

    @Test
    void theLegendExplainsOnlyTheMarksThatAreUsed() {
        StateChart plain = new StateChart("press", PRESS.states().subList(1, 2), List.of());

        assertThat(SampleSchedule.legendOf(PRESS.draw("", Theme.LIGHT)))
                .containsExactly("initial", "produces", "final", "cannot be reached");
        assertThat(SampleSchedule.legendOf(plain.draw("", Theme.LIGHT))).containsExactly("produces");
    }

    @ParameterizedTest
    @EnumSource(Theme.class)
    void aStateIsFoundWhereItIsDrawn(Theme theme) {
        Picture picture = new Picture(PRESS.draw("", theme), 800, 220, 1);
        Rectangle2D on = StatePainter.box(PRESS, 1, picture.dataArea());
        Point inside = new Point((int) on.getX() + 6, (int) on.getY() + 6);

        assertThat(new Color(picture.image().getRGB(inside.x, inside.y))).isEqualTo(Palette.work(0));
        assertThat(picture.hitAt(inside.x, inside.y))
                .contains(new Tooltip(
                        "on\n30 kW\n≥ 2 h\nproduces\nleads to off", new Subject(Subject.Kind.MACHINE, "press", "on")));
        assertThat(picture.hitAt(inside.x, inside.y - 12)).isEmpty();
        assertThat(new Color(picture.image().getRGB(2, 218))).isEqualTo(theme.paper);
    }

    @Test
    void onlyTheWaysOutOfAStressedStateAreDrawnInInk() {
        Picture picture = new Picture(PRESS.draw("on", Theme.LIGHT), 800, 220, 1);
        Rectangle2D area = picture.dataArea();
        int between = (int) (StatePainter.box(PRESS, 0, area).getMaxX() + 20);

        assertThat(darkest(picture, between, area.getMinY(), area.getCenterY())).isGreaterThan(200);
        assertThat(darkest(picture, between, area.getCenterY(), area.getMaxY())).isLessThan(150);
    }

    private static double darkest(Picture picture, int x, double top, double bottom) {
        return IntStream.range((int) top + 1, (int) bottom)
                .mapToDouble(y -> Palette.brightness(new Color(picture.image().getRGB(x, y))))
                .min()
                .orElseThrow();
    }
}
