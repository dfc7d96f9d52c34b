package org.kilotakt.api;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.exchange.result.StoredResults;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Progress;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.RoundReview;
import org.kilotakt.model.result.Run;
import org.kilotakt.study.replanning.SavedSchedule;
import org.kilotakt.study.solve.RunningStudy;
import org.kilotakt.study.solve.SavedFronts;
import org.kilotakt.study.solve.ScheduleAudit;
import org.kilotakt.study.sweep.Shards;

/** The way in. An instance is immutable and may be shared between threads. */
public final class Kilotakt {
    private final List<Path> solverClassPath;

    private Kilotakt(List<Path> solverClassPath) {
        this.solverClassPath = solverClassPath;
    }

    /** Solves in a child process that has this process's class path, and the jars of a host that loads them itself, as Maven does. */
    public static Kilotakt create() {
        List<Path> classPath = new ArrayList<>();
        for (ClassLoader loader = Kilotakt.class.getClassLoader(); loader != null; loader = loader.getParent()) {
            if (loader instanceof URLClassLoader jars) {
                Stream.of(jars.getURLs())
                        .filter(url -> url.getProtocol().equals("file"))
                        .map(url -> Path.of(URI.create(url.toString().replace(" ", "%20"))))
                        .forEach(classPath::add);
            }
        }
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .forEach(classPath::add);
        return withSolverClassPath(classPath);
    }

    /** For a host, such as OSGi, whose class path does not hold the study bundle and what it depends on. */
    public static Kilotakt withSolverClassPath(List<Path> jarsOrFolders) {
        return new Kilotakt(List.copyOf(jarsOrFolders));
    }

    public PlanFile open(Path file) throws IOException {
        return open(file, InputFiles.textOf(file, Sources.MOST_BYTES));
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
        return new Solving(Failures.ofPlan(
                () -> RunningStudy.start(file.resolver(), options.request(), solverClassPath, listener)));
    }

    /**
     * Checks and prices any schedule under the variant and overrides of the options, or else those of a result file.
     *
     * @param schedule a result file, a dispatch list, a workbook of them, or a folder of them
     * @param run needed where a result has several schedules
     * @throws IOException if the schedule cannot be read, or is not one for this plan; the message says where
     */
    public Review audit(PlanFile file, SolveOptions options, Path schedule, @Nullable String run)
            throws PlanException, IOException {
        return Failures.ofPlan(new ScheduleAudit(file.resolver(), options.request(), schedule, run)::asPlanned);
    }

    /** Like {@link #audit}, but under the output that really came, which the plan must give. */
    public Review settle(PlanFile file, SolveOptions options, Path schedule, @Nullable String run)
            throws PlanException, IOException {
        return Failures.ofPlan(new ScheduleAudit(file.resolver(), options.request(), schedule, run)::settled);
    }

    /** Like {@link #audit}, for a plan with a cycle or lots, and a result file. */
    public RoundReview auditRound(PlanFile file, SolveOptions options, Path result, @Nullable String run)
            throws PlanException, IOException {
        return Failures.ofPlan(new ScheduleAudit(file.resolver(), options.request(), result, run)::ofRound);
    }

    /** @throws IOException also if the files are not all the shards of one sweep; the message names those that are missing */
    public static Result merge(List<Path> shards) throws IOException {
        return new Shards(shards).whole().merged();
    }

    /** Like {@link #merge}, but where shards are missing, the result is that of a sweep that was stopped. */
    public static Result mergeSome(List<Path> shards) throws IOException {
        return new Shards(shards).merged();
    }

    /** @throws IOException also if it is no result file; the message names it */
    public static Result readResult(Path file) throws IOException {
        return StoredResults.read(file);
    }

    /**
     * @param name may be null where only one run has a schedule
     * @param file where the result is from, for the message
     * @throws UsageException if there is no such run
     */
    public static Run runOf(Result result, @Nullable String name, Path file) {
        return Failures.ofRequest(() -> SavedSchedule.runOf(result, name, file));
    }

    /**
     * Rates one saved front against another. Each file is a result file or a table of points to be minimized.
     *
     * @param weights one for each objective; empty for equal ones
     * @throws IOException also if a file holds no front, or the two do not match; the message says why
     */
    public Comparison compare(Path subject, Path baseline, List<Double> weights) throws IOException {
        return Failures.ofRequest(() -> SavedFronts.compare(subject, baseline, weights));
    }
}
