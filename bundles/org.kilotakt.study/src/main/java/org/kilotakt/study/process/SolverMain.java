package org.kilotakt.study.process;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.kilotakt.model.result.Result;
import org.kilotakt.solver.Solver;
import org.kilotakt.solver.engine.NativeLibraries;
import org.kilotakt.study.StudyRunner;
import org.kilotakt.study.optimize.Snapshot;
import org.kilotakt.study.optimize.StudyRequest;

/** The child process: it reads one request, and sends snapshots until the study ends or its parent is gone. */
public final class SolverMain {
    /** The argument that has the native solvers loaded while the request is still being read. */
    static final String WITH_SOLVERS = "solvers";

    private static final long PAUSE_MILLIS = 50;
    private static final long HEARTBEAT_MILLIS = 500;
    /** The stream sends each schedule once and then refers to it, and so keeps them all alive until it is reset. */
    private static final int SNAPSHOTS_PER_RESET = 200;

    /** After a reset all runs are sent again, so the more there are, the longer it waits. */
    private static final int SNAPSHOTS_PER_RUN = 10;

    private SolverMain() {}

    public static void main(String[] arguments) throws IOException, ClassNotFoundException, InterruptedException {
        ObjectOutputStream out = new ObjectOutputStream(LineFraming.sending(new FileOutputStream(FileDescriptor.out)));
        System.setOut(System.err);
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> die(thrown));
        CompletableFuture<Optional<String>> unusable = List.of(arguments).contains(WITH_SOLVERS)
                ? CompletableFuture.supplyAsync(SolverMain::warmUp, SolverMain::daemon)
                : CompletableFuture.completedFuture(Optional.empty());
        StudyRequest request = (StudyRequest) new ObjectInputStream(System.in).readObject();
        daemon(SolverMain::endWithParent);
        BlockingQueue<Snapshot> latest = new LinkedBlockingQueue<>();
        daemon(() -> send(Snapshot.before(request.study().name()), latest, out));
        // Solvers that cannot be loaded fail a study in many ways, of which only the first says why.
        StudyRunner.runInTime(
                request,
                snapshot -> latest.add(
                        snapshot.failure() == null
                                ? snapshot
                                : unusable.join()
                                        .map(why -> snapshot.ended(Result.Ending.FAILED, why))
                                        .orElse(snapshot)));
        Thread.currentThread().join();
    }

    /** Why the solvers cannot be used, if so. */
    private static Optional<String> warmUp() {
        try {
            Solver.warmUp();
            return Optional.empty();
        } catch (LinkageError e) {
            return Optional.of(NativeLibraries.explain(e));
        }
    }

    /** The parent shows these lines, after the best schedule so far. */
    private static void die(Throwable thrown) {
        if (thrown instanceof OutOfMemoryError) {
            System.err.println("it ran out of memory; a longer step or a shorter horizon makes a plan smaller");
        } else if (thrown instanceof StackOverflowError) {
            System.err.println("the plan is nested too deeply for it");
        } else {
            thrown.printStackTrace();
        }
        Runtime.getRuntime().halt(1);
    }

    private static void send(Snapshot first, BlockingQueue<Snapshot> queue, ObjectOutputStream out) {
        try {
            Snapshot snapshot = first;
            for (int sent = 1; snapshot.ending() == null; sent++) {
                for (Snapshot next = queue.poll(HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
                        next != null;
                        next = queue.poll()) {
                    snapshot = next;
                }
                if (sent
                        >= SNAPSHOTS_PER_RESET
                                + SNAPSHOTS_PER_RUN * snapshot.runs().size()) {
                    out.reset();
                    sent = 0;
                }
                out.writeObject(snapshot);
                out.flush();
                Thread.sleep(snapshot.ending() == null ? PAUSE_MILLIS : 0);
            }
            Runtime.getRuntime().halt(0);
        } catch (IOException | InterruptedException e) {
            die(e);
        }
    }

    /** The parent's end of the pipe closes however it ends. */
    private static void endWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            e.printStackTrace();
        }
        Runtime.getRuntime().halt(1);
    }

    private static void daemon(Runnable task) {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
    }
}
