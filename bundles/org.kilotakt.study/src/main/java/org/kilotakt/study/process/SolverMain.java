package org.kilotakt.study.process;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.kilotakt.solver.Solver;
import org.kilotakt.study.Snapshot;
import org.kilotakt.study.StudyRequest;
import org.kilotakt.study.StudyRunner;

/** The child process: it reads one request, and sends snapshots until the study ends or its parent is gone. */
public final class SolverMain {
    private static final long PAUSE_MILLIS = 50;
    private static final long HEARTBEAT_MILLIS = 500;
    /** The stream sends each schedule once and then refers to it, and so keeps them all alive until it is reset. */
    private static final int SNAPSHOTS_PER_RESET = 200;

    private SolverMain() {}

    public static void main(String[] arguments) throws IOException, ClassNotFoundException, InterruptedException {
        ObjectOutputStream out = new ObjectOutputStream(Wire.sending(new FileOutputStream(FileDescriptor.out)));
        System.setOut(System.err);
        daemon(Solver::warmUp);
        StudyRequest request = (StudyRequest) new ObjectInputStream(System.in).readObject();
        daemon(SolverMain::endWithParent);
        BlockingQueue<Snapshot> latest = new LinkedBlockingQueue<>();
        daemon(() -> send(Snapshot.before(request.study().name()), latest, out));
        StudyRunner.run(request, latest::add);
        Thread.currentThread().join();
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
                if (sent % SNAPSHOTS_PER_RESET == 0) {
                    out.reset();
                }
                out.writeObject(snapshot);
                out.flush();
                Thread.sleep(snapshot.ending() == null ? PAUSE_MILLIS : 0);
            }
            Runtime.getRuntime().halt(0);
        } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError e) {
            e.printStackTrace();
            Runtime.getRuntime().halt(1);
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
