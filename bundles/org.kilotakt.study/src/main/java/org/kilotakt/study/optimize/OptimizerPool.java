package org.kilotakt.study.optimize;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.kilotakt.model.result.Run;

/** Optimizers that make a study's runs side by side. Only the thread that hands out the runs sees their results. */
public final class OptimizerPool {
    private final Deque<Optimizer> idle;
    private final int size;
    private final BlockingQueue<Runnable> finished = new LinkedBlockingQueue<>();

    public interface Work {
        Run run(Optimizer optimizer) throws InterruptedException;
    }

    public OptimizerPool(List<Optimizer> members) {
        idle = new ArrayDeque<>(members);
        size = members.size();
    }

    public int size() {
        return size;
    }

    public boolean isBusy() {
        return idle.size() < size;
    }

    /** Returns once a member is free for the next run. */
    public void start(Work work, Consumer<Run> done) throws InterruptedException {
        Optimizer member = idle.pop();
        Thread thread = new Thread(
                () -> {
                    try {
                        Run run = work.run(member);
                        finished.add(() -> {
                            idle.add(member);
                            done.accept(run);
                        });
                    } catch (Error e) {
                        finished.add(() -> {
                            throw e;
                        });
                    } catch (RuntimeException | InterruptedException e) {
                        finished.add(() -> {
                            throw e instanceof RuntimeException known ? known : new IllegalStateException(e);
                        });
                    }
                },
                "run");
        thread.setDaemon(true);
        thread.start();
        if (idle.isEmpty()) {
            awaitOne();
        }
    }

    public void awaitOne() throws InterruptedException {
        finished.take().run();
    }

    public void awaitAll() throws InterruptedException {
        while (isBusy()) {
            awaitOne();
        }
    }
}
