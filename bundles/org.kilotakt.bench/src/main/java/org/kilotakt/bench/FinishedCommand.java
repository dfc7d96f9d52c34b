package org.kilotakt.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A command that ran.
 *
 * @param megabytes the sum of its processes' peaks of resident memory; zero where there is no {@code /proc}
 */
record FinishedCommand(int exit, double seconds, double megabytes) {
    private static final int SAMPLE_MILLIS = 250;

    static FinishedCommand of(List<String> command, Path output, Path errors) throws IOException, InterruptedException {
        long begin = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
        Map<Long, Long> peaks = new HashMap<>();
        while (!process.waitFor(SAMPLE_MILLIS, TimeUnit.MILLISECONDS)) {
            Stream.concat(Stream.of(process.toHandle()), process.descendants())
                    .forEach(each -> peaks.merge(each.pid(), kilobytes(each.pid()), Math::max));
        }
        return new FinishedCommand(
                process.exitValue(),
                (System.nanoTime() - begin) / 1e9,
                peaks.values().stream().mapToLong(Long::longValue).sum() * 1024 / 1e6);
    }

    private static long kilobytes(long pid) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(pid), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
