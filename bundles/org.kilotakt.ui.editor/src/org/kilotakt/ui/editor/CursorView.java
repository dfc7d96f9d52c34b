package org.kilotakt.ui.editor;

import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IViewReference;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.PlanAnalysis;
import org.kilotakt.report.chart.Picture;
import org.kilotakt.report.chart.Theme;
import org.kilotakt.ui.editor.charts.ChartCanvas;

/** A drawing of what the cursor of the plan editor is on. It is worked out in the background, and only while in sight. */
abstract class CursorView<T> extends ViewPart {
    private static final int PAUSE_MILLIS = 120;

    private final String invitation;
    private final Runnable look = this::look;
    private @Nullable ChartCanvas canvas;
    private @Nullable T shown;
    private @Nullable Job latest;

    /** @param invitation what to say when there is nothing to draw */
    CursorView(String invitation) {
        this.invitation = invitation;
    }

    static void followAll(IWorkbenchPage page) {
        for (IViewReference reference : page.getViewReferences()) {
            if (reference.getView(false) instanceof CursorView<?> view) {
                view.follow();
            }
        }
    }

    abstract Optional<T> find(PlanAnalysis analysis, int offset);

    abstract String caption(T subject);

    /** What it returns is called on another thread. */
    abstract Supplier<JFreeChart> chart(T subject, Theme theme);

    /** For a view that answers the mouse with more than tooltips. */
    void listen(ChartCanvas chart) {}

    Optional<T> shown() {
        return Optional.ofNullable(shown);
    }

    void redraw() {
        if (canvas == null) {
            return;
        }
        if (shown == null) {
            canvas.clear();
        } else {
            Supplier<JFreeChart> chart = chart(shown, canvas.theme());
            canvas.show((width, height, scale) -> new Picture(chart.get(), width, height, scale));
        }
    }

    @Override
    public void createPartControl(Composite parent) {
        ChartCanvas surface = new ChartCanvas(parent, SWT.NONE);
        listen(surface);
        IPartListener2 parts = new IPartListener2() {
            @Override
            public void partVisible(IWorkbenchPartReference part) {
                follow();
            }

            @Override
            public void partClosed(IWorkbenchPartReference part) {
                follow();
            }
        };
        IWorkbenchPage page = getSite().getPage();
        page.addPartListener(parts);
        surface.control().addDisposeListener(event -> page.removePartListener(parts));
        canvas = surface;
        setContentDescription(invitation);
        follow();
    }

    @Override
    public void setFocus() {
        if (canvas != null) {
            canvas.control().setFocus();
        }
    }

    @Override
    public <A> @Nullable A getAdapter(Class<A> type) {
        return type == Control.class && canvas != null ? type.cast(canvas.control()) : super.getAdapter(type);
    }

    private void follow() {
        if (canvas != null && !canvas.control().isDisposed()) {
            canvas.control().getDisplay().timerExec(PAUSE_MILLIS, look);
        }
    }

    private void look() {
        if (canvas == null
                || canvas.control().isDisposed()
                || !getSite().getPage().isPartVisible(this)) {
            return;
        }
        if (!(getSite().getPage().getActiveEditor() instanceof PlanEditor editor)) {
            latest = null;
            show(Optional.empty());
            return;
        }
        TextVersion version = editor.currentVersion();
        int offset = editor.selection().offset();
        Display display = canvas.control().getDisplay();
        latest = new Job("Following the cursor") {
            @Override
            protected IStatus run(IProgressMonitor monitor) {
                Optional<T> found = find(version.analysis(), offset);
                if (!display.isDisposed()) {
                    display.asyncExec(() -> {
                        if (latest == this) {
                            show(found);
                        }
                    });
                }
                return Status.OK_STATUS;
            }
        };
        latest.setSystem(true);
        latest.schedule();
    }

    private void show(Optional<T> subject) {
        if (canvas != null && !canvas.control().isDisposed()) {
            shown = subject.orElse(null);
            setContentDescription(subject.map(this::caption).orElse(invitation));
            redraw();
        }
    }
}
