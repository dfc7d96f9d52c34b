package org.kilotakt.study.process;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Starts the child processes of one solve. */
public final class SolverLauncher {
    private final List<Path> classPath;
    private @Nullable Process waiting;

    public SolverLauncher(List<Path> classPath) {
        this.classPath = classPath;
    }

    /** Starts the child of a short study while the plan is still being read. */
    public synchronized void launchAhead() {
        try {
            waiting = start(false, true);
        } catch (IOException e) {
            // The launch that needs it says why.
            waiting = null;
        }
    }

    public List<Path> classPath() {
        return classPath;
    }

    public synchronized void endWaiting() {
        Optional.ofNullable(waiting).ifPresent(Process::destroyForcibly);
        waiting = null;
    }

    /** @param optimizing whether Java's optimizing compiler runs */
    synchronized Process launch(boolean optimizing, boolean withSolvers) throws IOException {
        Process ready = waiting;
        if (ready != null && !optimizing) {
            waiting = null;
            return ready;
        }
        endWaiting();
        return start(optimizing, withSolvers);
    }

    private Process start(boolean optimizing, boolean withSolvers) throws IOException {
        Path home = Path.of(System.getProperty("java.home"));
        String path = classPath.stream()
                .map(entry -> entry.toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        ProcessBuilder builder = new ProcessBuilder(
                home.resolve("bin").resolve("java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=" + (optimizing ? 4 : 1),
                // With less inlining, the optimizing compiler is done with the hot loops seconds sooner.
                "-XX:FreqInlineSize=120",
                "-XX:MaxInlineLevel=6",
                "-XX:InlineSmallCode=1000",
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:C1MaxInlineSize=80",
                "-XX:C1InlineStackLimit=10",
                "-XX:MaxRAMPercentage=60",
                "-Xss16m",
                "-XX:-UsePerfData",
                "-XX:+SuppressFatalErrorMessage",
                "-cp",
                path,
                "org.kilotakt.study.process.SolverMain",
                withSolvers ? SolverMain.WITH_SOLVERS : "");
        // The archive of classes that shortens the parent's start does the same for the child.
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.startsWith("-XX:SharedArchiveFile="))
                .forEach(flag -> builder.command().addAll(1, List.of(flag, "-Xlog:disable")));
        // The child has another working folder.
        builder.environment()
                .computeIfPresent(
                        "KILOTAKT_CACHE", (name, cache) -> cache.isEmpty() ? cache : new File(cache).getAbsolutePath());
        // HiGHS's library looks for the system's libraries in the working folder first, so that must not be the user's.
        return builder.directory(home.toFile()).redirectErrorStream(true).start();
    }
}
