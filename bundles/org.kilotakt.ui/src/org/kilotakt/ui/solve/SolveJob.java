package org.kilotakt.ui.solve;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.contexts.IContextActivation;
import org.eclipse.ui.contexts.IContextService;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.Solving;
import org.kilotakt.api.UsageException;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.result.Progress;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.ConflictText;
import org.kilotakt.report.ProgressLine;
import org.kilotakt.report.Summary;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.editor.SolveMarkers;
import org.kilotakt.ui.files.FolderView;
import org.kilotakt.ui.result.ResultEditor;
import org.kilotakt.ui.result.ResultFiles;
import org.kilotakt.ui.result.ResultInput;

/** Runs a study in the background, writes its result file and opens the result. */
public final class SolveJob extends Job {
    /** Active while a solve runs; plugin.xml enables Solve and Stop by it. */
    private static final String SOLVING_CONTEXT = "org.kilotakt.ui.solving";

    private static final int TICKS = 1000;

    private final IWorkbenchPage page;
    private final Display display = Display.getCurrent();
    private final Kilotakt kilotakt;
    private final PlanFile plan;
    private final SolveChoice choice;
    private final LiveSolve live;
    private final SolveOptions options;
    private final Consumer<List<Diagnostic>> markers;
    private volatile @Nullable Solving solving;
    private int ticksShown;

    SolveJob(IWorkbenchPage page, CheckedPlan checked, SolveDialog.Answer answer) {
        super("Solving " + Objects.requireNonNullElse(answer.choice().study(), "the plan"));
        this.page = page;
        kilotakt = checked.kilotakt();
        plan = checked.plan();
        choice = answer.choice();
        options = answer.options();
        markers = SolveMarkers.begin(plan.path());
        live = new LiveSolve(getName());
    }

    static boolean isRunning() {
        return getJobManager().find(SolveJob.class).length > 0;
    }

    static void stop() {
        getJobManager().cancel(SolveJob.class);
    }

    /** So that no solver process outlives the workbench, and the best schedule so far reaches its file. */
    public static void stopAndWait() throws InterruptedException {
        stop();
        getJobManager().join(SolveJob.class, null);
    }

    void start() {
        IContextService contexts = PlatformUI.getWorkbench().getService(IContextService.class);
        IContextActivation busy = contexts.activateContext(SOLVING_CONTEXT);
        addJobChangeListener(IJobChangeListener.onDone(event -> inWindow(() -> {
            contexts.deactivateContext(busy);
            Optional.ofNullable(page.findEditor(live)).ifPresent(editor -> page.closeEditor(editor, false));
        })));
        live.openIn(page, LiveEditor.ID, true);
        schedule();
    }

    @Override
    public boolean belongsTo(Object family) {
        return family == SolveJob.class;
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        monitor.beginTask("", TICKS);
        try {
            solving =
                    kilotakt.solve(plan, options.withSweepFolder(sweepFolder()), progress -> report(progress, monitor));
            if (monitor.isCanceled()) {
                solving.stop();
            }
            deliver(solving.await());
        } catch (PlanException e) {
            inWindow(() -> RefusalDialog.tell(page, e.diagnostics()));
        } catch (UsageException e) {
            inWindow(() -> RefusalDialog.tell(page, String.valueOf(e.getMessage())));
        } catch (InterruptedException e) {
            canceling();
            Thread.currentThread().interrupt();
            return Status.CANCEL_STATUS;
        }
        return Status.OK_STATUS;
    }

    @Override
    protected void canceling() {
        Solving running = solving;
        if (running != null) {
            running.stop();
        }
    }

    private synchronized void report(Progress progress, IProgressMonitor monitor) {
        int ticks = (int) Math.min(
                TICKS,
                TICKS * progress.elapsed().toMillis() / choice.timeLimit().toMillis());
        live.take(progress);
        monitor.worked(ticks - ticksShown);
        ticksShown = ticks;
        monitor.subTask(ProgressLine.of(progress));
    }

    private void deliver(Result result) {
        ResultInput input = ResultFiles.keep(result, plan.resultPath());
        inWindow(() -> {
            IEditorPart current = page.getActiveEditor();
            // The planner may be typing somewhere by now.
            boolean working = current instanceof PlanEditor;
            FolderView.refresh(page);
            Summary.conflictOf(result).map(ConflictText::diagnostics).ifPresent(markers);
            ResultEditor.open(page, input, !working);
        });
    }

    /** The one that the command line uses, so that either resumes the other's sweep. */
    private @Nullable Path sweepFolder() {
        Path result = plan.resultPath();
        return Files.isWritable(result.resolveSibling("."))
                ? result.resolveSibling(InputFiles.stemOf(result) + ".sweep")
                : null;
    }

    private void inWindow(Runnable action) {
        display.asyncExec(() -> {
            if (PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing()) {
                action.run();
            }
        });
    }
}
