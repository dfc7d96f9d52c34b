package org.kilotakt.bench;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.kilotakt.model.Timeline;
import org.kilotakt.series.SeriesException;
import org.kilotakt.series.SeriesQuery;
import org.kilotakt.series.SeriesReader;
import org.kilotakt.series.TableFile;

/** Times the first reading of one and of ten years of quarter hours, each in a new JVM with the launcher's options. */
final class ReadingBenchmark {
    static final String GROUP = "reading";

    private static final ZonedDateTime START = ZonedDateTime.of(2015, 1, 1, 0, 0, 0, 0, ZoneId.of("Europe/Berlin"));
    private static final Duration STEP = Duration.ofMinutes(15);
    private static final int YEAR = 35_040;
    private static final int PRICE_COLUMNS = 18;
    private static final int REPEATS = 5;

    private ReadingBenchmark() {}

    /** Reads the given number of rows from a file, and prints the milliseconds for that and for a second column. */
    public static void main(String[] arguments) throws SeriesException {
        Path file = Path.of(arguments[0]);
        Timeline timeline = new Timeline(START, STEP, Integer.parseInt(arguments[1]));
        for (int area : new int[] {PRICE_COLUMNS, 1}) {
            SeriesQuery query = new SeriesQuery(
                    List.of(TableFile.of(file, file.toString())),
                    "Area " + area,
                    List.of(),
                    "EUR/MWh",
                    SeriesQuery.Times.UNSAID,
                    false,
                    null);
            long begin = System.nanoTime();
            double[] prices = SeriesReader.read(query, timeline, STEP).values();
            System.out.println((System.nanoTime() - begin) / 1_000_000);
            if (IntStream.range(0, timeline.slots()).anyMatch(slot -> prices[slot] != cents(slot, area) / 100.0)) {
                throw new IllegalStateException(file + " was misread");
            }
        }
    }

    /** Whether a year takes less than a second, and ten years less than two. */
    static boolean run(Path folder) throws IOException, InterruptedException {
        long year = time(folder, 1);
        long decade = time(folder, 10);
        return year < 1000 && decade < 2000 && decade <= 12 * year;
    }

    private static long time(Path folder, int years) throws IOException, InterruptedException {
        Path file = write(folder.resolve("prices-" + years + ".csv"), years * YEAR);
        long[][] millis = new long[2][REPEATS];
        for (int run = 0; run < REPEATS; run++) {
            Process process = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Xmx512m",
                            "-XX:TieredStopAtLevel=1",
                            "-XX:+UseSerialGC",
                            "-cp",
                            System.getProperty("java.class.path"),
                            ReadingBenchmark.class.getName(),
                            file.toString(),
                            String.valueOf(years * YEAR))
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            List<String> lines = process.inputReader().lines().toList();
            if (process.waitFor() != 0) {
                throw new IOException(file + " could not be read");
            }
            millis[0][run] = Long.parseLong(lines.get(0));
            millis[1][run] = Long.parseLong(lines.get(1));
        }
        Arrays.stream(millis).forEach(Arrays::sort);
        System.out.printf(
                Locale.ROOT,
                "%s/%d rows: %.0f MB in %d ms (median of %d, at most %d ms); a second column in %d ms%n",
                GROUP,
                years * YEAR,
                Files.size(file) / 1e6,
                millis[0][REPEATS / 2],
                REPEATS,
                millis[0][REPEATS - 1],
                millis[1][REPEATS / 2]);
        return millis[0][REPEATS / 2];
    }

    /** As SMARD lays it out: local starts and ends, and decimal commas. */
    private static Path write(Path file, int rows) throws IOException {
        DateTimeFormatter local = DateTimeFormatter.ofPattern("dd.MM.uuuu HH:mm", Locale.ROOT);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("Datum von;Datum bis");
            for (int area = 1; area <= PRICE_COLUMNS; area++) {
                out.write(";Area " + area + " [€/MWh]");
            }
            for (int row = 0; row < rows; row++) {
                ZonedDateTime from = START.plus(STEP.multipliedBy(row));
                out.write("\r\n" + local.format(from) + ";" + local.format(from.plus(STEP)));
                for (int area = 1; area <= PRICE_COLUMNS; area++) {
                    out.write(";"
                            + BigDecimal.valueOf(cents(row, area), 2)
                                    .toPlainString()
                                    .replace('.', ','));
                }
            }
        }
        return file;
    }

    private static long cents(int row, int area) {
        return (row * 7919L + area * 104_729L) % 25_000 - 2000;
    }
}
