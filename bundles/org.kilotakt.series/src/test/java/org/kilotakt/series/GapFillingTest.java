package org.kilotakt.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GapFillingTest {
    private static final String HOLED =
            "t,v~2025-03-17 00:00,2~2025-03-17 01:00,n/e~2025-03-17 03:00,8~2025-03-17 04:00,9";

    @TempDir
    private Path folder;

    @Test
    void gapsAreFilledOnlyAsThePlanSays() throws Exception {
        assertThat(new SampleQuery(folder, HOLED).refusal(4)).contains("row 3", "\"n/e\"", "gaps take previous");
        assertThat(filled(HOLED, FillMethod.Kind.PREVIOUS, null).slots(4)).containsExactly(2, 2, 2, 8);
        assertThat(filled(HOLED, FillMethod.Kind.LINEAR, 2).slots(4)).containsExactly(2, 4, 6, 8);
        assertThat(filled(HOLED, FillMethod.Kind.ZERO, null).slots(4)).containsExactly(2, 0, 0, 8);
        assertThat(filled(HOLED, FillMethod.Kind.ZERO, 1).refusal(2)).contains("that is 2 h", "up to 1 h");
        assertThat(filled(HOLED.replace("n/e", "ca. 3"), FillMethod.Kind.ZERO, null)
                        .refusal(2))
                .contains("not a number");
    }

    @Test
    void amountsAreFilledRowByRow() throws Exception {
        SampleQuery ask = filled(HOLED, FillMethod.Kind.PREVIOUS, null).with(each -> {
            each.summed = true;
            each.step = Duration.ofHours(2);
        });
        assertThat(ask.slots(2)).containsExactly(4, 10);
    }

    @Test
    void beyondTheFileOnlyAStatedLengthIsFilled() throws Exception {
        assertThat(filled(HOLED, FillMethod.Kind.PREVIOUS, null).refusal(6)).contains("up to");
        assertThat(filled(HOLED, FillMethod.Kind.PREVIOUS, 2).slots(6)).endsWith(9, 9);
        assertThat(filled(HOLED, FillMethod.Kind.PREVIOUS, 2)
                        .from("2025-03-24T00:00")
                        .refusal(1))
                .contains("up to 2 h");
        assertThat(filled(HOLED, FillMethod.Kind.LINEAR, 2).refusal(6)).contains("no later value");
        assertThat(filled(HOLED, FillMethod.Kind.PREVIOUS, 2)
                        .from("2025-03-16T23:00")
                        .refusal(1))
                .contains("no earlier value");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Europe/Berlin", "UTC", "Europe/Helsinki"})
    void theStepMayChangeButNoMissingRowPassesForThat(String clock) throws Exception {
        ZonedDateTime start = ZonedDateTime.of(2025, 9, 29, 0, 0, 0, 0, SampleQuery.BERLIN);
        List<String> rows = IntStream.range(0, 4 * 96)
                .filter(i -> i >= 2 * 96 || i % 4 == 0)
                .mapToObj(i -> start.plusMinutes(15L * i)
                                .withZoneSameInstant(ZoneId.of(clock))
                                .toLocalDateTime() + "," + i / 4)
                .toList();
        Consumer<SampleQuery> horizon = ask -> {
            ask.start = start;
            ask.zone = ZoneId.of(clock);
        };
        assertThat(new SampleQuery(folder, "t,v~" + String.join("~", rows))
                        .with(horizon)
                        .slots(96))
                .containsExactly(IntStream.range(0, 96).asDoubleStream().toArray());
        for (int missing = 0; missing < rows.size(); missing++) {
            for (int count : new int[] {1, 3}) {
                List<String> fewer = new ArrayList<>(rows);
                fewer.subList(missing, Math.min(rows.size(), missing + count)).clear();
                // Without its three later quarters, the first short hour is one more long one.
                if (missing != 49 || count != 3) {
                    assertThat(new SampleQuery(folder, "t,v~" + String.join("~", fewer))
                                    .with(horizon)
                                    .refusal(96))
                            .contains("no value");
                }
            }
        }
    }

    @Test
    void realTimePricesHoldUntilTheirStamps() throws Exception {
        String text = Stream.of("05:00", "10:00", "12:30", "15:00", "20:00", "25:00", "30:00")
                .map(time -> "03/04/2025 00:" + time + ",1," + (time.equals("12:30") ? 70 : 10))
                .collect(Collectors.joining("~", "Time Stamp,PTID,LBMP ($/MWHr)~", ""));
        SampleQuery ask = new SampleQuery(folder, text)
                .column("LBMP ($/MWHr)")
                .from("2025-03-04T06:00")
                .with(each -> {
                    each.unit = "USD/MWh";
                    each.step = Duration.ofMinutes(15);
                });
        // 70 for 2.5 of 15 minutes
        assertThat(ask.slots(2)).containsExactly(new double[] {20, 10}, within(1e-9));
    }

    private SampleQuery filled(String text, FillMethod.Kind kind, Integer hours) throws IOException {
        return new SampleQuery(folder, text)
                .with(ask -> ask.filling = new FillMethod(kind, hours == null ? null : Duration.ofHours(hours)));
    }
}
