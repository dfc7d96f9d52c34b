package org.kilotakt.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Consumer;
import org.kilotakt.model.Timeline;

/** A query with the defaults of these tests: column "v" in EUR/MWh, by the hour from 17 March 2025 in Berlin. */
final class SampleQuery {
    static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    private final Path file;
    String column = "v";
    String unit = "EUR/MWh";
    List<SeriesQuery.Filter> filters = List.of();
    ZonedDateTime start = ZonedDateTime.of(2025, 3, 17, 0, 0, 0, 0, BERLIN);
    Duration step = Duration.ofHours(1);
    String sheet;
    ZoneId zone;
    DateOrder dates;
    DecimalMark decimals;
    FillMethod filling;
    boolean summed;
    boolean atEnd;

    SampleQuery(Path folder, byte[] content) throws IOException {
        file = Files.write(folder.resolve("f"), content);
    }

    /** A tilde stands for a line end. */
    SampleQuery(Path folder, String text) throws IOException {
        this(folder, text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
    }

    SampleQuery with(Consumer<SampleQuery> change) {
        change.accept(this);
        return this;
    }

    SampleQuery column(String header) {
        return with(ask -> column = header);
    }

    SampleQuery where(String header, String value) {
        return with(ask -> filters = List.of(new SeriesQuery.Filter(header, value)));
    }

    SampleQuery from(String time) {
        return with(ask -> start = LocalDateTime.parse(time).atZone(BERLIN));
    }

    TableFile table() {
        return new TableFile(file, "f", sheet, dates, decimals, null);
    }

    double[] slots(int count) throws SeriesException {
        SeriesQuery query = new SeriesQuery(
                List.of(table()),
                column,
                filters,
                unit,
                new SeriesQuery.Times(null, zone, atEnd ? Boolean.TRUE : null),
                summed,
                filling);
        return slots(query, new Timeline(start, step, count));
    }

    /** The mean of each slot, which for amounts is their sum. */
    static double[] slots(SeriesQuery query, Timeline timeline) throws SeriesException {
        SeriesSteps course = SeriesReader.read(query, timeline, timeline.step());
        long length = timeline.step().toSeconds();
        double[] means = new double[timeline.slots()];
        for (int piece = 0; piece < course.starts().length; piece++) {
            long end = piece + 1 < course.starts().length ? course.starts()[piece + 1] : length * means.length;
            for (long from = course.starts()[piece], to; from < end; from = to) {
                to = Math.min(end, (from / length + 1) * length);
                means[(int) (from / length)] += course.values()[piece] * ((double) (to - from) / length);
            }
        }
        return means;
    }

    static RecordList list(TableFile file, List<String> headers) throws SeriesException {
        return RecordList.read(file, headers, new ListOptions(null, List.of(), List.of(), List.of()));
    }

    /** The message and the hint. */
    String refusal(int count) {
        SeriesException fault = catchThrowableOfType(SeriesException.class, () -> slots(count));
        assertThat(fault).as("a refusal").isNotNull();
        return fault.getMessage() + "; " + fault.hint();
    }
}
