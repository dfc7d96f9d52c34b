package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Real downloads, against figures that were computed without Kilotakt. */
class MarketDownloadsTest {
    private static final Path EXPORTS =
            Path.of(System.getProperty("kilotakt.data"), "exports").toAbsolutePath();

    @TempDir
    private Path folder;

    @BeforeAll
    static void needsTheFiles() {
        assumeTrue(Files.isDirectory(EXPORTS), "there are no exports in " + EXPORTS);
    }

    static Stream<Map<String, String>> expected() throws IOException {
        List<String> lines = Files.readAllLines(EXPORTS.resolve("expected.tsv"));
        String[] headers = lines.get(0).split("\t");
        return lines.stream()
                .skip(1)
                .map(line -> IntStream.range(0, headers.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> headers[i], i -> line.split("\t", -1)[i])));
    }

    @ParameterizedTest
    @MethodSource("expected")
    void everyExportGivesItsFigures(Map<String, String> row) throws IOException {
        String clock = row.get("file_clock");
        ZoneId site = ZoneId.of(clock.contains("/") ? clock : "Europe/Berlin");
        String filter = row.get("row_filter").replaceFirst("(.+)=(.+)", " where \"$1\" = \"$2\"");
        String source = "column \"" + row.get("column") + "\"" + filter + " in "
                + row.get("unit").split(" ")[0];
        LocalDateTime start =
                OffsetDateTime.parse(row.get("from")).atZoneSameInstant(site).toLocalDateTime();

        for (String zone : List.of("", clock.equals("in file") ? "" : " zone \"" + clock + "\"")) {
            Outcome outcome = series(
                    row.get("file"),
                    source + zone,
                    start.toString().replace('T', ' ') + " for " + row.get("hours") + " h",
                    site);
            assertThat(outcome.exit()).as(outcome.err()).isZero();
            double[] values = outcome.out()
                    .lines()
                    .skip(1)
                    .mapToDouble(line -> Double.parseDouble(line.split(",")[1]))
                    .toArray();
            DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
            assertThat(new double[] {
                        all.getCount(),
                        values[0],
                        all.getAverage(),
                        values[values.length - 1],
                        all.getMin(),
                        all.getMax()
                    })
                    .containsExactly(
                            Stream.of("hours", "first", "mean", "last", "min", "max")
                                    .mapToDouble(key -> Double.parseDouble(row.get(key)))
                                    .toArray(),
                            within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bad-entsoe-old-no-values.csv|Day-ahead Price [Currency/MWh]|EUR/MWh|2020-01-02|Europe/Berlin|has no usable value",
                "bad-energy-charts-wrong-offset.csv|Day Ahead Auction|EUR/MWh|2023-09-29|Europe/Berlin|row 54: a second value for 2023-09-29T03:00+03:00",
                "bad-octopus-missing-hour.csv|Agile Import price (p/kWh)|p/kWh|2023-10-29|Europe/London|01:00 to 02:00 twice that night, but the file has it only once"
            })
    void eachDefectIsNamed(String file, String column, String unit, String day, ZoneId site, String defect)
            throws IOException {
        Outcome outcome = series(file, "column \"" + column + "\" in " + unit, day + " 00:00 for 24 h", site);
        assertThat(outcome.exit()).isEqualTo(ExitCode.PLAN_ERROR);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains(file, defect);
    }

    private Outcome series(String file, String source, String horizon, ZoneId site) throws IOException {
        String plan = "horizon from " + horizon + " step 1 h zone \"" + site + "\"\nseries s from \""
                + EXPORTS.resolve(file).toString().replace('\\', '/') + "\" " + source;
        return Outcome.run(
                "series", Files.writeString(folder.resolve("s.plan"), plan).toString(), "s");
    }
}
