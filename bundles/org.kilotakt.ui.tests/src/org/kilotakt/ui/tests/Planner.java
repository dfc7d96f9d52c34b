package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.files.Opener;

/** What a planner does in the window, and what they see there. */
final class Planner {
    /** Only so that a broken feature fails its test instead of hanging the build. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private Planner() {}

    static IWorkbenchPage page() {
        return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    }

    static Shell window() {
        return page().getWorkbenchWindow().getShell();
    }

    static PlanEditor open(Path file) {
        Opener.open(page(), file);
        return assertInstanceOf(PlanEditor.class, page().getActiveEditor());
    }

    static StyledText textOf(PlanEditor editor) {
        return assertInstanceOf(StyledText.class, editor.getAdapter(Control.class));
    }

    static void replace(PlanEditor editor, String old, String typed) {
        StyledText text = textOf(editor);
        text.replaceTextRange(text.getText().indexOf(old), old.length(), typed);
    }

    static boolean can(String command) {
        return page().getWorkbenchWindow()
                .getService(ICommandService.class)
                .getCommand(command)
                .isEnabled();
    }

    /** Runs a command, and hands the dialog that it opens to {@code answer}, which must close it. */
    static void run(String command, Consumer<Shell> answer) throws CommandException {
        answer("Solve", () -> run(command), answer);
    }

    interface Gesture {
        void make() throws CommandException;
    }

    /** @param title how the title of the dialog begins that the gesture opens */
    static void answer(String title, Gesture gesture, Consumer<Shell> answer) throws CommandException {
        Display display = Display.getCurrent();
        AtomicBoolean answered = new AtomicBoolean();
        Runnable watch = new Runnable() {
            @Override
            public void run() {
                Optional<Shell> dialog = Arrays.stream(window().getShells())
                        .filter(shell -> shell.isVisible() && shell.getText().startsWith(title))
                        .findFirst();
                if (dialog.isEmpty()) {
                    display.timerExec(20, this);
                    return;
                }
                try {
                    answer.accept(dialog.get());
                    answered.set(true);
                } finally {
                    if (!dialog.get().isDisposed()) {
                        dialog.get().close();
                    }
                }
            }
        };
        display.timerExec(20, watch);
        try {
            gesture.make();
        } finally {
            display.timerExec(-1, watch);
        }
        assertTrue(answered.get(), "no dialog was answered");
    }

    static void run(String command) throws CommandException {
        page().getWorkbenchWindow().getService(IHandlerService.class).executeCommand(command, null);
    }

    /** The visible controls of a kind, in the order of their creation. */
    static <T extends Control> List<T> visible(Class<T> kind, Composite parent) {
        List<T> found = new ArrayList<>();
        for (Control child : parent.getChildren()) {
            if (kind.isInstance(child) && child.isVisible()) {
                found.add(kind.cast(child));
            }
            if (child instanceof Composite composite) {
                found.addAll(visible(kind, composite));
            }
        }
        return found;
    }

    /** All visible labels as they read on the screen, where {@code &&} is one sign and a single one is none. */
    static String labels(Composite parent) {
        return visible(Label.class, parent).stream()
                .map(label -> label.getText().replaceAll("&(.)", "$1"))
                .collect(Collectors.joining("\n"));
    }

    /** The top row of any visible tree that reads so. */
    static TreeItem row(String text) {
        Supplier<Optional<TreeItem>> search = () -> visible(Tree.class, window()).stream()
                .flatMap(tree -> Arrays.stream(tree.getItems()))
                .filter(item -> item.getText().startsWith(text))
                .findFirst();
        await("a row that reads " + text, () -> search.get().isPresent());
        return search.get().orElseThrow();
    }

    /** @param gesture {@link SWT#Selection} for a click, {@link SWT#DefaultSelection} for a double click */
    static void click(TreeItem row, int gesture) {
        Event event = new Event();
        event.item = row;
        row.getParent().setSelection(row);
        row.getParent().notifyListeners(gesture, event);
    }

    static void await(String what, BooleanSupplier condition) {
        Display display = Display.getCurrent();
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - end > 0) {
                fail("never saw " + what);
            }
            settle();
            display.timerExec(20, () -> {});
            display.sleep();
        }
    }

    static void settle() {
        boolean busy = true;
        while (busy) {
            busy = Display.getCurrent().readAndDispatch();
        }
    }
}
