package org.kilotakt.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.model.Timeline;

class SeriesReaderTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final Timeline TWO_HOURS =
            new Timeline(ZonedDateTime.of(2025, 3, 17, 0, 0, 0, 0, BERLIN), Duration.ofHours(1), 2);
    private static final String HALVES =
            "time,v\n2025-03-17 00:00,1\n2025-03-17 00:30,3\n2025-03-17 01:00,5\n2025-03-17 01:30,-7\n";

    @TempDir
    private Path folder;

    @Test
    void pricesAreAveragedAndAmountsSummed() throws Exception {
        assertThat(read(HALVES, TWO_HOURS, false)).containsExactly(2, -1);
        assertThat(read(HALVES, TWO_HOURS, true)).containsExactly(4, -2);
        assertThat(read(HALVES, new Timeline(TWO_HOURS.start(), Duration.ofMinutes(15), 2), true))
                .containsExactly(0.5, 0.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFFtime; V \r\n2025-03-17T00:00+01:00;1\r\n2025-03-17T01:00+01:00;2",
                "time (UTC)\tv\n2025-03-17 00:00\t2\n2025-03-16 23:00\t1\n",
                "\"time\",\"v\"\n\n\"2025-03-16T23:00:00Z\",\"1\"\n2025-03-17T00:00:00Z,2e0\n"
            })
    void layoutsOrdersAndClocksGiveTheSameValues(String text) throws Exception {
        assertThat(read(text, TWO_HOURS, false)).containsExactly(1, 2);
    }

    @Test
    void theDoubledHourIsReadInRowOrder() throws Exception {
        Timeline night = new Timeline(ZonedDateTime.of(2025, 10, 26, 1, 0, 0, 0, BERLIN), Duration.ofHours(1), 4);
        assertThat(read(
                        "time,v\n2025-10-26 01:00,1\n2025-10-26 02:00,2\n2025-10-26 02:00,3\n2025-10-26 03:00,4\n",
                        night,
                        false))
                .containsExactly(1, 2, 3, 4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2025-03-17 01:00,5|GAP|",
                "2025-03-17 01:00,5|GAP|2025-03-17 01:00,",
                ",5|CONTENT|,5,5",
                ",5|CONTENT|,NaN",
                "01:00,5|CONTENT|00:30,5",
                "2025-03-17 01:00|CONTENT|03/04/2025 01:00",
                "time,v|COLUMN|time,w"
            })
    void whatWouldBeAGuessIsRefused(String sound, SeriesException.Cause cause, String broken) {
        String text = HALVES.replace(sound, broken == null ? "" : broken);
        assertThatThrownBy(() -> read(text, TWO_HOURS, false))
                .isInstanceOfSatisfying(
                        SeriesException.class, e -> assertThat(e.fault()).isEqualTo(cause));
    }

    private double[] read(String text, Timeline timeline, boolean summed) throws IOException, SeriesException {
        return SampleQuery.slots(
                new SeriesQuery(
                        List.of(TableFile.of(Files.writeString(folder.resolve("v.csv"), text), "v.csv")),
                        "v",
                        List.of(),
                        "kW",
                        SeriesQuery.Times.UNSAID,
                        summed,
                        null),
                timeline);
    }
}
