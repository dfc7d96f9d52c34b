package org.kilotakt.ui.tests;

import java.lang.reflect.Method;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.eclipse.swt.widgets.Display;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Runs a test on a thread of its own, as a person is beside the window, so that it goes on while a dialog is open. */
final class BesideTheWindow implements InvocationInterceptor {
    @Override
    public void interceptTestMethod(
            Invocation<Void> test, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        Display display = Display.getCurrent();
        FutureTask<Optional<Throwable>> task = new FutureTask<>(() -> {
            try {
                test.proceed();
                return Optional.empty();
            } catch (Throwable failure) {
                // A dialog that is left open would hold up all later tests.
                for (int open = 0; open < 3; open++) {
                    Person.press("Escape");
                }
                return Optional.of(failure);
            }
        });
        new Thread(task, "Planner").start();
        while (!task.isDone()) {
            Planner.settle();
            display.timerExec(50, () -> {});
            display.sleep();
        }
        if (task.get().isPresent()) {
            throw task.get().get();
        }
    }
}
