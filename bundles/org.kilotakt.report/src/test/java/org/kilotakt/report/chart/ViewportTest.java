package org.kilotakt.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ViewportTest {
    @Test
    void zoomingKeepsTheTimeUnderThePointer() {
        assertThat(Viewport.whole(100).zoomed(4, 0.8)).isEqualTo(new Viewport(60, 25, 100));
    }

    @Test
    void itStopsAtTheEndsOfTheHorizon() {
        Viewport part = new Viewport(60, 25, 100);

        assertThat(part.panned(5).from()).isEqualTo(75);
        assertThat(part.panned(-5).from()).isZero();
        assertThat(part.zoomed(0.01, 0.3)).isEqualTo(Viewport.whole(100));
        assertThat(part.zoomed(1000, 0).length()).isEqualTo(2);
        assertThat(Viewport.whole(1).zoomed(2, 0.5)).isEqualTo(Viewport.whole(1));
    }
}
