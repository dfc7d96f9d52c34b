package org.kilotakt.study.optimize;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;

/** Keeps a study's snapshot up to date, so that it can be cut off at any moment. */
public final class ProgressPublisher {
    private final Consumer<Snapshot> listener;
    private final ReadWriteLock deliveries = new ReentrantReadWriteLock();
    private Snapshot snapshot;
    private boolean cutShort;

    public ProgressPublisher(String study, Consumer<Snapshot> listener) {
        this.listener = listener;
        snapshot = Snapshot.before(study);
    }

    /** For runs that are only a means to an end, and that nobody is to see. */
    public static ProgressPublisher silent() {
        return new ProgressPublisher("", snapshot -> {});
    }

    public synchronized void working(Run current) {
        post(new Snapshot(snapshot.runs(), snapshot.insights(), current, null, null));
    }

    public synchronized void show(List<Run> runs, Insights insights) {
        if (!runs.isEmpty()) {
            post(new Snapshot(List.copyOf(runs), insights, snapshot.current(), null, null));
        }
    }

    public synchronized List<Run> runs() {
        return snapshot.runs();
    }

    public synchronized void remark(int run, Remarks remarks) {
        List<Run> runs = new ArrayList<>(snapshot.runs());
        if (!remarks.equals(runs.get(run).remarks())) {
            runs.set(run, runs.get(run).with(Run::remarks, remarks));
            show(runs, snapshot.insights());
        }
    }

    /** Notes that time ran out before something was proven. */
    public synchronized void cutShort() {
        cutShort = true;
    }

    /** Held from a search's start until its last schedule has been audited and shown. */
    public Lock delivering() {
        return deliveries.readLock();
    }

    /** Ends a study that does not end by itself in time, but not before the searches under way have delivered. */
    public void endAfter(Instant limit, Duration grace) throws InterruptedException {
        Thread.sleep(Math.max(0, Duration.between(Instant.now(), limit).toMillis()));
        deliveries.writeLock().lock();
        deliveries.writeLock().unlock();
        Thread.sleep(grace.toMillis());
        cutShort();
        end(null);
    }

    public synchronized Snapshot end(@Nullable String failure) {
        post(snapshot.ended(
                failure != null ? Result.Ending.FAILED : cutShort ? Result.Ending.TIME_LIMIT : Result.Ending.COMPLETED,
                failure));
        return snapshot;
    }

    private void post(Snapshot next) {
        if (snapshot.ending() == null) {
            snapshot = next;
            listener.accept(next);
        }
    }
}
