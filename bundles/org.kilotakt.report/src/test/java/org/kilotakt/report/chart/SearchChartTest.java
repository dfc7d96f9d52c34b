package org.kilotakt.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.result.Stage;

class SearchChartTest {
    @Test
    void theFirstReadingIsSeenAtOnce() {
        SearchChart.Reading first = new SearchChart.Reading(3, new Stage("cost", "EUR", 10.0, null, false));
        Picture picture = new Picture(SearchChart.of(List.of(first), Theme.LIGHT), 600, 200, 1);
        Rectangle2D area = picture.dataArea();

        assertThat(new Color(picture.image().getRGB((int) area.getCenterX(), (int) area.getCenterY())))
                .isEqualTo(Palette.work(0));
    }
}
