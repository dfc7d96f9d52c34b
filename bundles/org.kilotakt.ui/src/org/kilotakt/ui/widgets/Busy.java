package org.kilotakt.ui.widgets;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.ui.PlatformUI;

/** Waits for work on another thread, while the window shows that it is busy. */
public final class Busy {
    private Busy() {}

    /** @throws InterruptedException if the planner cancels the wait */
    public static <T> T until(Callable<T> work) throws InvocationTargetException, InterruptedException {
        AtomicReference<T> outcome = new AtomicReference<>();
        PlatformUI.getWorkbench().getProgressService().busyCursorWhile(monitor -> {
            try {
                outcome.set(work.call());
            } catch (Exception e) {
                throw new InvocationTargetException(e);
            }
        });
        return requireNonNull(outcome.get());
    }
}
