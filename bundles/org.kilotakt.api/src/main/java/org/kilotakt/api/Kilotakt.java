package org.kilotakt.api;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.server.PlanServer;
import org.kilotakt.language.source.Sources;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Study;
import org.kilotakt.model.Weather;
import org.kilotakt.model.result.Answer;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Origin;
import org.kilotakt.model.result.Progress;
import org.kilotakt.model.result.Repetition;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.result.RoundReview;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.ResultJson;
import org.kilotakt.series.TextFiles;
import org.kilotakt.study.Referee;
import org.kilotakt.study.RoundReferee;
import org.kilotakt.study.SecondStage;
import org.kilotakt.study.StudyRequest;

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
        Assignment assignment = new Assignment(file, options);
        Preparation preparation = assignment.preparation();
        if (preparation.study() instanceof Study.Sweep sweep) {
            Sweeper sweeper = new Sweeper(preparation, sweep, options, solverClassPath, begin);
            Origin origin = assignment.origin();
            return new Solving(
                    preparation.warnings(),
                    () -> sweeper.run(listener).from(origin, preparation.warnings()),
                    sweeper::stop);
        }
        Attempts attempts = new Attempts(solverClassPath);
        StudyRequest request = assignment.request(begin);
        // The digest of a large plan is computed while the solver starts.
        FutureTask<Origin> origin = new FutureTask<>(assignment::origin);
        Solving solving = new Solving(
                preparation.warnings(),
                () -> {
                    AtomicReference<Assignment> finer = new AtomicReference<>(assignment);
                    Attempts.Outcome outcome = attempts.run(
                            request,
                            preparation.finerGrid().orElse(null),
                            grid -> {
                                Assignment again = new Assignment(file, options.onGrid(grid));
                                finer.set(again);
                                return again.request(begin);
                            },
                            listener);
                    Assignment last = requireNonNull(finer.get());
                    return outcome.isFiner()
                            ? outcome.result()
                                    .from(last.origin(), last.preparation().warnings())
                            : outcome.result().from(origin.get(), preparation.warnings());
                },
                attempts::stop);
        origin.run();
        return solving;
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
        file.needsHorizon("a schedule over time");
        SavedSchedule saved = new SavedSchedule(schedule, run);
        Plan plan = Losses.planFor(saved, file, saved.complete(options, file));
        SavedSchedule.Read read = saved.readFor(plan);
        return new Review(new Referee(plan).price(read.schedule()), read.assumptions());
    }

    /** Like {@link #audit}, but under the output that really came, which the plan must give. */
    public Review settle(PlanFile file, SolveOptions options, Path schedule, @Nullable String run)
            throws PlanException, IOException {
        file.needsHorizon("settling");
        SavedSchedule saved = new SavedSchedule(schedule, run);
        Plan plan = saved.planFor(saved.complete(options, file), file);
        Weather weather = plan.weather();
        if (weather == null || weather.actual().isEmpty()) {
            throw new UsageException("settling needs 'actual' in each 'uncertain' of " + file.path());
        }
        SavedSchedule.Read read = saved.readForSettling(plan);
        return new Review(new SecondStage(plan).price(read.schedule()), read.assumptions());
    }

    /** Like {@link #audit}, for a plan with a cycle or lots, and a result file. */
    public RoundReview auditRound(PlanFile file, SolveOptions options, Path result, @Nullable String run)
            throws PlanException, IOException {
        Result saved = readResult(result, false);
        Round round = Optional.ofNullable(runOf(saved, run, result).answer())
                .map(Answer::repetition)
                .map(Repetition::round)
                .orElseThrow(() -> new IOException(result + " holds neither a cycle nor lots"));
        Plan plan = file.resolve(options.orAsIn(saved, file));
        try {
            return new RoundReferee(plan, plan.objectives().get(0)).price(round);
        } catch (IllegalArgumentException e) {
            throw new IOException(result + " does not fit the plan: " + e.getMessage(), e);
        }
    }

    /** @throws IOException also if the files are not all the shards of one sweep; the message names those that are missing */
    public static Result merge(List<Path> shards) throws IOException {
        return new Shards(shards).whole().merged();
    }

    /** Like {@link #merge}, but where shards are missing, the result is that of a sweep that was stopped. */
    public static Result mergeSome(List<Path> shards) throws IOException {
        return new Shards(shards).merged();
    }

    /** Speaks the Language Server Protocol until the client leaves, and returns the exit code that the protocol asks for. */
    public static int serveLanguage(InputStream in, OutputStream out) {
        return PlanServer.serve(in, out);
    }

    /** @throws IOException also if it is no result file; the message names it */
    public static Result readResult(Path file) throws IOException {
        return readResult(file, true);
    }

    /** @param trusted false if only its decisions are used, which may then have been edited */
    static Result readResult(Path file, boolean trusted) throws IOException {
        try {
            return trusted ? ResultJson.read(file) : ResultJson.readUntrusted(file);
        } catch (IOException e) {
            throw new IOException(
                    file
                            + (Files.isRegularFile(file) && Files.isReadable(file)
                                    ? e instanceof CharacterCodingException
                                            ? " is not a result file"
                                            : " cannot be read: " + e.getMessage()
                                    : " " + TextFiles.whyUnreadable(file)),
                    e);
        }
    }

    /**
     * @param name may be null where only one run has a schedule
     * @param file where the result is from, for the message
     * @throws UsageException if there is no such run
     */
    public static Run runOf(Result result, @Nullable String name, Path file) {
        return SavedSchedule.runOf(result, name, file);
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
