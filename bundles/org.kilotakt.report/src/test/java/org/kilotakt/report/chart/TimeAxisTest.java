package org.kilotakt.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Timeline;

class TimeAxisTest {
    @Test
    void daysStartAtLocalMidnightAlsoAfterAClockChange() {
        // That Sunday has 25 hours.
        assertThat(ticks("2025-10-25T00:00", 60, 250))
                .containsExactly("0.0 Sat 25 Oct", "24.0 Sun 26 Oct", "49.0 Mon 27 Oct");
    }

    @Test
    void anHourThatTheClockSkipsHasNoTick() {
        assertThat(ticks("2025-03-30T01:00", 2, 150)).containsExactly("0.0 01:00", "1.0 03:00", "2.0 04:00");
    }

    @Test
    void aYearGetsNoMoreLabelsThanFit() {
        assertThat(ticks("2025-01-01T00:00", 8760, 720)).hasSizeBetween(5, 10);
    }

    private static List<String> ticks(String start, int hours, int pixels) {
        Timeline timeline =
                new Timeline(LocalDateTime.parse(start).atZone(ZoneId.of("Europe/Berlin")), Duration.ofHours(1), hours);
        return new TimeAxis(timeline)
                .ticks(pixels).stream()
                        .map(tick -> tick.getValue() + " " + tick.getText())
                        .toList();
    }
}
