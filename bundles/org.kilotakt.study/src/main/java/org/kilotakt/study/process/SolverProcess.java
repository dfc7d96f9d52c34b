package org.kilotakt.study.process;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.result.Progress;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.routine.Line;
import org.kilotakt.solver.Solver;
import org.kilotakt.study.optimize.Snapshot;
import org.kilotakt.study.optimize.StudyRequest;

/** One study in a child process. Whatever ends it, the result holds the last snapshot that it sent. */
public final class SolverProcess {
    /** The child keeps the time limit itself, and first delivers its last schedule; this is for one that hangs. */
    private static final Duration GRACE = Duration.ofSeconds(20);

    /** Ctrl+C reaches the whole process group, so the child may end before its parent asks it to. */
    private static final Set<Integer> INTERRUPTED = Set.of(130, 0xC000013A);

    /** A hang-up or a request to end. Batch systems send these to all processes of a job, but they may also be for the child alone. */
    private static final Set<Integer> TERMINATED = Set.of(128 + 1, 128 + 15);

    private static final Duration SIGNAL_LAG = Duration.ofSeconds(3);
    private static final Duration SHORT_STUDY = Duration.ofSeconds(8);
    private static final int KILLED = 128 + 9;
    private static final int LOG_LINES = 12;

    private final StudyRequest request;
    private final SolverLauncher launcher;
    private final Deque<String> log = new ArrayDeque<>();
    private @Nullable Process process;
    private final CompletableFuture<Result.Ending> cause = new CompletableFuture<>();
    private Snapshot snapshot;

    public SolverProcess(StudyRequest request, SolverLauncher launcher) {
        this.request = request;
        this.launcher = launcher;
        snapshot = Snapshot.before(request.study().name());
    }

    /** Blocks until the study ends. */
    public Result run(Consumer<Progress> listener) {
        try {
            Process child = start();
            try {
                sendAndReceive(child, listener);
            } catch (IOException | ClassNotFoundException e) {
                reportExit(child);
            } finally {
                child.destroyForcibly()
                        .onExit()
                        .completeOnTimeout(child, 5, TimeUnit.SECONDS)
                        .join();
            }
        } catch (IOException e) {
            // A signal may also strike while the child is being launched.
            fail(SIGNAL_LAG, "cannot start the solver: " + e.getMessage());
        }
        return request.result(
                snapshot.runs(), requireNonNull(snapshot.ending()), snapshot.failure(), snapshot.insights());
    }

    public static boolean isShort(SolveSettings settings) {
        Duration limit = settings.timeLimit();
        return limit != null && limit.compareTo(SHORT_STUDY) <= 0;
    }

    public void stop() {
        end(Result.Ending.STOPPED);
    }

    private synchronized void end(Result.Ending why) {
        cause.complete(why);
        // Through the handle, which leaves the pipe open for what was sent before.
        if (process != null) {
            process.toHandle().destroyForcibly();
        }
    }

    private synchronized Process start() throws IOException {
        Process child = launcher.launch(optimizes(), request.plan().routine() == null);
        process = child;
        Duration limit = request.settings().wallLimit();
        if (cause.isDone()) {
            end(cause.join());
        } else if (limit != null) {
            child.onExit()
                    .orTimeout(
                            Math.max(
                                    0,
                                    Duration.between(
                                                    Instant.now(),
                                                    request.begin().plus(limit).plus(GRACE))
                                            .toMillis()),
                            TimeUnit.MILLISECONDS)
                    .exceptionally(late -> {
                        end(Result.Ending.TIME_LIMIT);
                        return child;
                    });
        }
        return child;
    }

    /**
     * The optimizing compiler takes a core for the first seconds, and gains the search on slots only a third. It serves the
     * small loops of a simulation better, and those of the search on sequences if there is time to profit from it.
     */
    private boolean optimizes() {
        return request.plan().routine() instanceof Line
                || !isShort(request.settings()) && Solver.searchesSequences(request.plan());
    }

    private void sendAndReceive(Process child, Consumer<Progress> listener) throws IOException, ClassNotFoundException {
        InputStream answers = LineFraming.receiving(child.getInputStream(), line -> {
            if (log.size() < LOG_LINES) {
                log.add(line);
            }
        });
        try {
            ObjectOutputStream out = new ObjectOutputStream(child.getOutputStream());
            out.writeObject(request);
            out.flush();
        } catch (ObjectStreamException e) {
            // The child would wait for the rest for ever.
            throw new IllegalStateException(e);
        } catch (IOException e) {
            // The child has ended, and its output says why.
            answers.transferTo(OutputStream.nullOutputStream());
            throw e;
        }
        ObjectInputStream in = new ObjectInputStream(answers);
        while (snapshot.ending() == null) {
            snapshot = (Snapshot) in.readObject();
            listener.accept(new Progress(snapshot.current(), Duration.between(request.begin(), Instant.now())));
        }
    }

    private void reportExit(Process child) {
        int exit = child.onExit()
                .thenApply(Process::exitValue)
                .completeOnTimeout(-1, 1, TimeUnit.SECONDS)
                .join();
        if (INTERRUPTED.contains(exit)) {
            cause.complete(Result.Ending.STOPPED);
        }
        fail(TERMINATED.contains(exit) ? SIGNAL_LAG : Duration.ZERO, describeExit(exit));
    }

    /** It is no failure if the study has been ended, or is ended within this time. */
    private void fail(Duration patience, String failure) {
        Result.Ending ending = cause.completeOnTimeout(Result.Ending.FAILED, patience.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        snapshot = snapshot.ended(ending, ending == Result.Ending.FAILED ? failure : null);
    }

    private String describeExit(int exit) {
        if (exit == KILLED) {
            return "the solver process ended unexpectedly: it was killed, by a user or for want of memory";
        }
        Stream<String> lines = log.stream().filter(line -> !line.contains("Picked up "));
        return ("the solver process ended unexpectedly, with exit code " + exit + "\n"
                        + lines.collect(Collectors.joining("\n")))
                .strip();
    }
}
