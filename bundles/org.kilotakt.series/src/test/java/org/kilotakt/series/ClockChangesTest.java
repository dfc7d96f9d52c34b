package org.kilotakt.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClockChangesTest {
    private static final DateTimeFormatter LOCAL = DateTimeFormatter.ofPattern("dd.MM.uuuu HH:mm", Locale.ROOT);

    /** How a row says when it holds. */
    enum Style {
        START,
        END,
        END_ON_THE_OLD_CLOCK,
        RANGE,
        RANGE_ON_THE_OLD_CLOCK,
        DATE_AND_CLOCKS,
        OFFSETS;

        String header() {
            return this == DATE_AND_CLOCKS ? "Datum;von;bis" : "t";
        }

        String write(ZonedDateTime from, ZonedDateTime to) {
            String oldClock = LOCAL.format(to.withZoneSameInstant(from.getOffset()));
            return switch (this) {
                case START -> LOCAL.format(from);
                case END -> LOCAL.format(to);
                case END_ON_THE_OLD_CLOCK -> oldClock;
                case RANGE -> LOCAL.format(from) + " - " + LOCAL.format(to);
                case RANGE_ON_THE_OLD_CLOCK -> LOCAL.format(from) + " - " + oldClock;
                case DATE_AND_CLOCKS -> LOCAL.format(from).replace(' ', ';') + ";" + to.toLocalTime();
                case OFFSETS -> from.toOffsetDateTime() + "/" + to.toOffsetDateTime();
            };
        }
    }

    @TempDir
    private Path folder;

    private int count;
    private String text;

    @Test
    void everyStyleZoneStepAndOrderKeepsEachValueInItsPlace() throws Exception {
        Random random = new Random(6);
        for (int run = 0; run < 500; run++) {
            SampleQuery ask = around(random);
            assertThat(ask.slots(count))
                    .as(text)
                    .containsExactly(IntStream.range(0, count).asDoubleStream().toArray());
        }
    }

    private SampleQuery around(Random random) throws IOException {
        ZoneId zone = ZoneId.of(List.of("Europe/Berlin", "Europe/London", "America/New_York", "Europe/Helsinki")
                .get(random.nextInt(4)));
        Instant change = zone.getRules()
                .nextTransition(Instant.parse("2025-0" + (1 + 5 * random.nextInt(2)) + "-01T00:00:00Z"))
                .getInstant();
        Duration step = Duration.ofMinutes(15L << random.nextInt(3));
        Style style = Style.values()[random.nextInt(Style.values().length)];
        int before = 6 + random.nextInt(60);
        count = before + 6 + random.nextInt(60);
        ZonedDateTime start = change.minus(step.multipliedBy(before)).atZone(zone);
        List<String> rows = new ArrayList<>(IntStream.range(0, count)
                .mapToObj(i ->
                        style.write(start.plus(step.multipliedBy(i)), start.plus(step.multipliedBy(i + 1))) + ";" + i)
                .toList());
        if (random.nextBoolean()) {
            Collections.reverse(rows);
        }
        text = style.header() + ";v~" + String.join("~", rows);
        return new SampleQuery(folder, text).with(ask -> {
            ask.start = start;
            ask.step = step;
            ask.atEnd = style.name().startsWith("END");
        });
    }

    @Test
    void theSkippedHourMayBeAnEmptyRowButHoldNoValue() throws Exception {
        String text = "t,v~30.03.2025 01:00,1~30.03.2025 02:00,~30.03.2025 03:00,3";
        assertThat(new SampleQuery(folder, text).from("2025-03-30T01:00").slots(2))
                .containsExactly(1, 3);
        assertThat(new SampleQuery(folder, text.replace(",~", ",2~"))
                        .from("2025-03-30T01:00")
                        .refusal(2))
                .contains("row 3", "skip", "zone");
    }

    @Test
    void anEndThatIsPlainlyWrongGivesWayToTheStep() throws Exception {
        String text =
                "von;bis;v~30.03.2025 01:30;30.03.2025 01:45;1~30.03.2025 01:45;29.03.2025 02:00;2~30.03.2025 03:00;30.03.2025 03:15;4";
        SampleQuery ask =
                new SampleQuery(folder, text).from("2025-03-30T01:30").with(each -> each.step = Duration.ofMinutes(15));
        assertThat(ask.slots(3)).containsExactly(1, 2, 4);
    }

    @Test
    void tagsNameThePassOfTheDoubledHour() throws Exception {
        String text =
                "MTU (CET/CEST),v~26/10/2025 02:00:00 (CET) - 26/10/2025 03:00:00,3~26/10/2025 01:00:00 - 26/10/2025 02:00:00 (CEST),1~"
                        + "26/10/2025 02:00:00 (CEST) - 26/10/2025 02:00:00 (CET),2";
        assertThat(new SampleQuery(folder, text).from("2025-10-26T01:00").slots(3))
                .containsExactly(1, 2, 3);
    }

    @Test
    void aDoubledHourThatOccursOnceOrOutOfOrderIsRefused() throws Exception {
        assertThat(new SampleQuery(folder, "t,v~26.10.2025 01:00,1~26.10.2025 02:00,2~26.10.2025 03:00,4")
                        .from("2025-10-26T01:00")
                        .refusal(4))
                .contains("02:00 to 03:00 twice", "only once");
        assertThat(new SampleQuery(
                                folder,
                                "t,v~26.10.2025 02:00,1~26.10.2025 03:00,2~26.10.2025 02:00,3~26.10.2025 01:00,4")
                        .from("2025-10-26T01:00")
                        .refusal(4))
                .contains("cannot be told apart");
    }

    @Test
    void anOffsetInTheHeaderGivesWayToAClockChangeInTheRows() throws Exception {
        String fixed = "Date (GMT+1),v~30.03.2025 00:00,0~30.03.2025 01:00,1~30.03.2025 02:00,2~30.03.2025 03:00,3";
        assertThat(new SampleQuery(folder, fixed).from("2025-03-30T01:00").slots(2))
                .containsExactly(1, 2);
        assertThat(new SampleQuery(folder, fixed.replace("30.03.2025 02:00,2~", ""))
                        .from("2025-03-30T01:00")
                        .slots(2))
                .containsExactly(1, 3);
    }

    @Test
    void daysAndMonthsFollowTheCalendar() throws Exception {
        assertThat(new SampleQuery(folder, "day,v~2025-10-25,1~2025-10-26,2~2025-10-27,3")
                        .from("2025-10-26T23:00")
                        .slots(2))
                .containsExactly(2, 3);
        assertThat(new SampleQuery(folder, "month,v~2025-02-01,1~2025-03-01,2~2025-04-01,3")
                        .from("2025-03-31T23:00")
                        .slots(2))
                .containsExactly(2, 3);
    }

    @Test
    void metersEndTheirDayAt24OrAt0() throws Exception {
        String text = "Datum;Zeit;v~16.03.2025;23:00;1~16.03.2025;24:00;2~17.03.2025;01:00;3";
        assertThat(new SampleQuery(folder, text).from("2025-03-16T22:00").slots(3))
                .containsExactly(1, 2, 3);
        assertThat(new SampleQuery(folder, text.replace("24:", "00:"))
                        .from("2025-03-16T22:00")
                        .with(each -> each.atEnd = true)
                        .slots(3))
                .containsExactly(1, 2, 3);
    }
}
