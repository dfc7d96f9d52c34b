package org.kilotakt.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.util.List;
import org.junit.jupiter.api.Test;

class ThemeTest {
    @Test
    void aDarkWindowGetsChartsOnDarkPaper() {
        Theme theme = Theme.on(0x2F, 0x2F, 0x2F);
        Picture picture = new ScheduleCharts(SampleSchedule.solution(), theme)
                .draw(new ScheduleCharts.View(Viewport.whole(4), 0, List.of(Panel.LOAD, Panel.CARBON)), 800, 500, 1);

        assertThat(picture.image().getHeight()).isEqualTo(500);
        for (int y = 0; y < 500; y++) {
            assertThat(new Color(picture.image().getRGB(0, y))).isEqualTo(Theme.DARK.paper);
        }
    }

    @Test
    void noColourOfWorkOrStateSinksIntoDarkPaper() {
        for (int index = 0; index < 12; index++) {
            for (Color colour : List.of(Palette.work(index), Palette.state(index), Palette.asset(index))) {
                assertThat(Palette.brightness(Theme.DARK.visible(colour)))
                        .isGreaterThan(Palette.brightness(Theme.DARK.atRest) + 30);
            }
        }
    }
}
