package org.kilotakt.api;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.kilotakt.language.source.Sources;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Origin;
import org.kilotakt.model.result.Progress;
import org.kilotakt.series.TextFiles;
import org.kilotakt.study.process.SolverProcess;

/** The way in. An instance is immutable and may be shared between threads. */
public final class Kilotakt {

    private final List<Path> solverClassPath;

    private Kilotakt(List<Path> solverClassPath) {
        this.solverClassPath = solverClassPath;
    }

    /** Solves in a child process that has this process's class path. */
    public static Kilotakt create() {
        return withSolverClassPath(
                Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(Path::of)
                        .toList());
    }

    /** For a host, such as OSGi, whose class path does not hold the study bundle and what it depends on. */
    public static Kilotakt withSolverClassPath(List<Path> jarsOrFolders) {
        return new Kilotakt(List.copyOf(jarsOrFolders));
    }

    public PlanFile open(Path file) throws IOException {
        return open(file, textOf(file, Sources.MOST_BYTES));
    }

    /** @param text stands for the file's content, which an editor may not have saved yet */
    public PlanFile open(Path file, String text) {
        return new PlanFile(file, text);
    }

    /**
     * Starts a study and returns at once.
     *
     * @param listener is called on another thread, a few times a second
     * @throws PlanException if the plan or its data has an error
     * @throws UsageException if the options do not fit the plan
     */
    public Solving solve(PlanFile file, SolveOptions options, Consumer<Progress> listener) throws PlanException {
        Instant begin = Instant.now();
        Preparation preparation = new Preparation(file, options);
        if (preparation.study() instanceof Study.Sweep sweep) {
            Sweeper sweeper = new Sweeper(preparation, sweep, options, solverClassPath, begin);
            Origin origin = preparation.origin();
            return new Solving(
                    preparation.warnings(), () -> sweeper.run(listener).from(origin), sweeper::stop);
        }
        SolverProcess process = new SolverProcess(preparation.request(options.settings(), begin), solverClassPath);
        Origin origin = preparation.origin();
        return new Solving(preparation.warnings(), () -> process.run(listener).from(origin), process::stop);
    }

    /**
     * Rates one saved front against another. Each file is a result file or a table of points to be minimized.
     *
     * @param weights one for each objective; empty for equal ones
     * @throws IOException also if a file holds no front, or the two do not match; the message says why
     */
    public Comparison compare(Path subject, Path baseline, List<Double> weights) throws IOException {
        return SavedFronts.compare(subject, baseline, weights);
    }

    static String textOf(Path file, int mostBytes) throws IOException {
        try {
            // What a shell pipes in ends when its writer does, unlike a named pipe or a device.
            if (file.toString().matches("/dev/stdin|/(dev|proc/self)/fd/\\d+")) {
                try (InputStream in = Files.newInputStream(file)) {
                    byte[] bytes = in.readNBytes(mostBytes);
                    if (in.read() >= 0) {
                        throw new IOException(TextFiles.tooLarge(mostBytes));
                    }
                    return TextFiles.decode(bytes);
                }
            }
            return TextFiles.read(file, mostBytes);
        } catch (IOException e) {
            throw new IOException(
                    file + " " + (Files.exists(file) ? e.getMessage() : TextFiles.whyUnreadable(file)), e);
        }
    }
}
