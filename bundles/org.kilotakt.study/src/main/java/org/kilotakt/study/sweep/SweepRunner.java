package org.kilotakt.study.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Progress;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Shard;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.process.FinerSlotsRetry;
import org.kilotakt.study.process.SolverLauncher;
import org.kilotakt.study.request.InvalidPlanException;
import org.kilotakt.study.request.InvalidRequestException;
import org.kilotakt.study.request.PreparedStudy;
import org.kilotakt.study.request.SolveRequest;

/** Runs the rows of a sweep side by side, each in a solver process of its own. */
public final class SweepRunner {
    private final PreparedStudy base;
    private final Study.Sweep sweep;
    private final SolveSettings settings;
    private final List<Path> classPath;
    private final Instant begin;
    private final SweepStore store;
    private final @Nullable Shard shard;
    private final List<List<Study.Choice>> rows;
    private final SweepTable.@Nullable Horizons over;
    private final Map<Integer, List<Diagnostic>> warnings = new HashMap<>();
    private final SortedMap<Integer, Result> results = new TreeMap<>();
    private final Deque<Integer> open = new ArrayDeque<>();
    private final Set<FinerSlotsRetry> running = new HashSet<>();
    private boolean stopped;
    private @Nullable String failure;

    /** Checks every row first, so that a faulty one is reported now and not hours later. */
    public SweepRunner(PreparedStudy base, Study.Sweep sweep, SolveRequest options, List<Path> classPath, Instant begin)
            throws InvalidPlanException {
        this.base = base;
        this.sweep = sweep;
        this.classPath = classPath;
        this.begin = begin;
        settings = options.settings();
        store = new SweepStore(options.sweepFolder(), settings);
        List<List<Study.Choice>> combined = List.of(List.of());
        for (Study.Axis axis : sweep.axes()) {
            combined = combined.stream()
                    .flatMap(row -> axis.choices().stream().map(choice -> Joined.append(row, choice)))
                    .toList();
        }
        rows = combined;
        shard = options.shard();
        if (shard != null && shard.count() > rows.size()) {
            throw new InvalidRequestException(
                    "the sweep has " + rows.size() + " rows, which are too few for " + shard.count() + " shards");
        }
        Set<Diagnostic> known = Set.copyOf(base.warnings());
        for (int row : IntStream.range(0, rows.size())
                .filter(each -> shard == null || shard.holds(each))
                .toArray()) {
            PreparedStudy prepared = prepare(row);
            warnings.put(
                    row,
                    prepared.warnings().stream()
                            .filter(Predicate.not(known::contains))
                            .toList());
            Result saved = store.find(prepared.request(settings, begin)).orElse(null);
            if (saved != null) {
                results.put(row, saved);
            } else {
                open.add(row);
            }
        }
        over = horizons();
    }

    /** The axis of "horizons", or else the first that sets the date at which the horizon starts. */
    private SweepTable.@Nullable Horizons horizons() throws InvalidPlanException {
        SweepTable.Horizons dates = null;
        int stride = rows.size();
        for (int column = 0; column < sweep.axes().size(); column++) {
            List<Study.Choice> choices = sweep.axes().get(column).choices();
            stride /= choices.size();
            Scenario last = choices.get(choices.size() - 1).change();
            if (!last.shift().isZero()) {
                return new SweepTable.Horizons(column, choices.size());
            }
            if (dates == null
                    && choices.size() > 1
                    && last.variant() == null
                    && !startOf(0).isEqual(startOf(stride))) {
                dates = new SweepTable.Horizons(column, choices.size());
            }
        }
        return dates;
    }

    private ZonedDateTime startOf(int row) throws InvalidPlanException {
        return prepare(row).plan().timeline().start();
    }

    public Result run(Consumer<Progress> listener) throws InterruptedException {
        int workers = Math.min(settings.threads(), open.size());
        List<Thread> threads = IntStream.range(0, workers)
                .mapToObj(worker -> new Thread(() -> work(workers, listener), "Kilotakt sweep"))
                .toList();
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        return merged();
    }

    public int size() {
        return rows.size();
    }

    public synchronized void stop() {
        stopped = true;
        running.forEach(FinerSlotsRetry::stop);
    }

    private PreparedStudy prepare(int row) throws InvalidPlanException {
        try {
            return base.of(sweep.study(), changeOf(row));
        } catch (InvalidRequestException e) {
            throw inRow(
                    row,
                    e.diagnostics().stream()
                            .map(fault -> fault.with(Diagnostic::location, sweep.location())
                                    .with(Diagnostic::sourceLine, ""))
                            .toList());
        } catch (InvalidPlanException e) {
            throw inRow(row, e.diagnostics());
        }
    }

    private Scenario changeOf(int row) {
        return rows.get(row).stream().map(Study.Choice::change).reduce(Scenario.AS_WRITTEN, Scenario::then);
    }

    private InvalidPlanException inRow(int row, List<Diagnostic> faults) {
        return new InvalidPlanException(faults.stream()
                .filter(Diagnostic::isError)
                .map(fault -> fault.noting("in the sweep, for " + label(row)))
                .toList());
    }

    private String label(int row) {
        return SweepTable.label(
                sweep.axes().stream().map(Study.Axis::name).toList(),
                rows.get(row).stream().map(Study.Choice::label).toList());
    }

    private void work(int workers, Consumer<Progress> listener) {
        try {
            for (Integer row = next(); row != null; row = next()) {
                solve(row, workers, listener);
            }
        } catch (InvalidPlanException | IOException | RuntimeException e) {
            synchronized (this) {
                failure = "the sweep cannot go on: " + e;
            }
            stop();
        }
    }

    private synchronized @Nullable Integer next() {
        return stopped || timeLeft().filter(Duration::isNegative).isPresent() ? null : open.poll();
    }

    private Optional<Duration> timeLeft() {
        return Optional.ofNullable(settings.wallLimit())
                .map(limit -> Duration.between(Instant.now(), begin.plus(limit)));
    }

    private void solve(int row, int workers, Consumer<Progress> listener) throws InvalidPlanException, IOException {
        PreparedStudy prepared = prepare(row);
        StudyRequest request;
        FinerSlotsRetry attempts = new FinerSlotsRetry(new SolverLauncher(classPath));
        synchronized (this) {
            // Work is shared evenly, so that a row's result does not depend on which rows were saved before.
            Duration share = (settings.countsWork()
                            ? Optional.ofNullable(settings.timeLimit()).map(all -> all.toMillis() / rows.size())
                            : timeLeft().map(left -> left.toMillis() / (1 + open.size() / workers)))
                    .map(millis -> Duration.ofMillis(Math.max(1, millis)))
                    .orElse(null);
            request = prepared.request(
                    settings.with(SolveSettings::timeLimit, share)
                            .with(SolveSettings::threads, settings.threads() / workers),
                    Instant.now());
            running.add(attempts);
            if (stopped) {
                attempts.stop();
            }
        }
        Result result = attempts.run(
                        request,
                        prepared.finerGrid().orElse(null),
                        grid -> base.of(sweep.study(), changeOf(row).then(Scenario.onGrid(grid)))
                                .request(request.settings(), request.begin()),
                        progress -> tell(listener, row, progress.run()))
                .result();
        synchronized (this) {
            running.remove(attempts);
            results.put(row, result);
            stopped |= result.ending() == Result.Ending.STOPPED;
            failure = result.failure() != null ? label(row) + ": " + result.failure() : failure;
        }
        store.save(request, result);
    }

    private synchronized void tell(Consumer<Progress> listener, int row, Run run) {
        listener.accept(new Progress(
                renamed(run, results.size() + " of " + rows.size() + " done; " + label(row)),
                Duration.between(begin, Instant.now())));
    }

    private static Run renamed(Run run, String prefix) {
        return run.with(Run::name, SweepTable.runName(prefix, run.name()));
    }

    private synchronized Result merged() {
        List<Run> runs = new ArrayList<>();
        List<SweepTable.Row> table = new ArrayList<>();
        results.forEach((row, result) -> {
            List<Run> own =
                    result.runs().stream().map(run -> renamed(run, label(row))).toList();
            runs.addAll(own);
            table.add(new SweepTable.Row(
                    row + 1,
                    rows.get(row).stream().map(Study.Choice::label).toList(),
                    own.stream().map(Run::name).toList(),
                    result.ending(),
                    result.insights(),
                    warnings.getOrDefault(row, List.of())));
        });
        boolean whole = open.isEmpty() && table.stream().allMatch(row -> row.ending() == Result.Ending.COMPLETED);
        Result.Ending ending = failure != null
                ? Result.Ending.FAILED
                : whole ? Result.Ending.COMPLETED : stopped ? Result.Ending.STOPPED : Result.Ending.TIME_LIMIT;
        SweepTable solved = new SweepTable(
                sweep.axes().stream().map(Study.Axis::name).toList(),
                rows.size(),
                table,
                shard,
                SweepTable.EDITION,
                over,
                List.of());
        return base.request(settings, begin)
                .result(runs, ending, failure, Insights.of(shard == null ? SweepTotals.addTo(solved, runs) : solved));
    }
}
