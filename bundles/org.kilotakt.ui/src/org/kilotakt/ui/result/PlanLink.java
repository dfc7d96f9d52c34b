package org.kilotakt.ui.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.PlanToday;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Subject;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.editor.files.DiskWatch;
import org.kilotakt.ui.files.Opener;
import org.kilotakt.ui.widgets.PlainLabels;

/** Ties a result to its plan: tells whether that has changed since the solve, and goes to places in it. */
final class PlanLink {
    private static final String NO_PLAN = "The plan of this result cannot be found.";

    private final IWorkbenchPage page;
    private final Result result;
    private final Label mark;
    private final Display display;
    private final Runnable onCheck;
    private int latestCheck;
    private volatile List<Path> files = List.of();

    /** @param mark shown only while there is something to say */
    PlanLink(IWorkbenchPage page, Result result, Label mark, Runnable onCheck) {
        this.onCheck = onCheck;
        this.page = page;
        this.result = result;
        this.mark = mark;
        display = mark.getDisplay();
        DiskWatch watch = new DiskWatch(() -> files, () -> {
            if (mark.getParent().isVisible()) {
                check();
            }
        });
        mark.addDisposeListener(event -> watch.close());
    }

    void check() {
        int check = ++latestCheck;
        onCheck.run();
        if (result.origin() != null) {
            read(today -> {
                if (check == latestCheck) {
                    say(today.map(PlanLink::remark).orElse(NO_PLAN));
                }
            });
        }
    }

    void goTo(Subject subject) {
        if (result.origin() == null) {
            say("This result file does not name its plan. Solve the plan again to link them.");
        } else {
            IWorkbenchPart clicked = page.getActivePart();
            read(today -> today.flatMap(plan -> plan.placeOf(subject))
                    .ifPresentOrElse(
                            place -> {
                                // The planner may be typing in the plan by now.
                                if (page.getActivePart() == clicked) {
                                    Opener.reveal(page, place);
                                }
                            },
                            () -> say(
                                    today.isEmpty()
                                            ? NO_PLAN
                                            : "'" + subject.name() + "' cannot be found in the plan as it stands.")));
        }
    }

    private static String remark(PlanToday plan) {
        return switch (plan.standing()) {
            case UNCHANGED -> "";
            case CHANGED -> "The plan or its data has changed since this solve.";
            case UNSOLVABLE ->
                "The plan or its data has changed since this solve, and this study cannot be solved as it stands.";
        };
    }

    private void say(String remark) {
        PlainLabels.set(mark, "⚠ " + remark);
        PlainLabels.show(mark, !remark.isEmpty());
    }

    /** Like Solve, it takes the text in the plan's editor before that on disk. */
    private void read(Consumer<Optional<PlanToday>> then) {
        Path file = Path.of(Objects.requireNonNull(result.origin()).plan());
        Optional<String> typed = Arrays.stream(page.getDirtyEditors())
                .flatMap(editor ->
                        editor instanceof PlanEditor plan && plan.file().equals(file)
                                ? Stream.of(plan.document().get())
                                : Stream.empty())
                .findFirst();
        Job.createSystem("Comparing a result with its plan", (ICoreRunnable) monitor -> {
                    Optional<PlanFile> opened = open(file, typed);
                    files = opened.map(
                                    plan -> plan.inputs(SolveOptions.defaults().withOverrides(result.overrides())))
                            .orElse(List.of(file));
                    Optional<PlanToday> today = opened.map(plan -> PlanToday.of(result, plan));
                    if (!display.isDisposed()) {
                        display.asyncExec(() -> {
                            if (!mark.isDisposed()) {
                                then.accept(today);
                            }
                        });
                    }
                })
                .schedule();
    }

    private static Optional<PlanFile> open(Path file, Optional<String> typed) {
        Kilotakt kilotakt = Kilotakt.create();
        try {
            // A result may come from someone else, and name anything.
            return typed.isPresent()
                    ? Optional.of(kilotakt.open(file, typed.get()))
                    : Files.isRegularFile(file) ? Optional.of(kilotakt.open(file)) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
