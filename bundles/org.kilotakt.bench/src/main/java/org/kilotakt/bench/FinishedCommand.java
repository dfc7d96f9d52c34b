package org.kilotakt.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A command that ran.
 *
 * @param megabytes its peak of resident memory, and the peaks of the children that ran side by side; zero where there is no {@code /proc}
 */
record FinishedCommand(int exit, double seconds, double megabytes) {
    private static final int SAMPLE_MILLIS = 250;

    static FinishedCommand of(List<String> command, Path output, Path errors) throws IOException, InterruptedException {
        long begin = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
        long own = 0;
        long children = 0;
        while (!process.waitFor(SAMPLE_MILLIS, TimeUnit.MILLISECONDS)) {
            own = Math.max(own, kilobytes(process.pid()));
            children = Math.max(
                    children,
                    process.descendants()
                            .mapToLong(each -> kilobytes(each.pid()))
                            .sum());
        }
        return new FinishedCommand(
                process.exitValue(), (System.nanoTime() - begin) / 1e9, (own + children) * 1024 / 1e6);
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
