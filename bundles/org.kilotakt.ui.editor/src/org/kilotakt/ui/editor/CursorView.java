package org.kilotakt.ui.editor;

import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IViewReference;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Reading;

/** A drawing of what the cursor of the plan editor is on. It is worked out in the background, and only while in sight. */
abstract class CursorView<T> extends ViewPart {
    private static final int PAUSE_MILLIS = 120;

    private final String invitation;
    private final Runnable look = this::look;
    private @Nullable Canvas canvas;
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

    abstract Optional<T> find(Reading reading, int offset);

    abstract String caption(T subject);

    abstract void paint(T subject, GC gc, Rectangle area);

    /** @param event a move or a click of the mouse */
    abstract void point(T subject, Event event);

    @Override
    public void createPartControl(Composite parent) {
        Canvas surface = new Canvas(parent, SWT.DOUBLE_BUFFERED);
        surface.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
        surface.addPaintListener(event -> {
            if (shown != null) {
                event.gc.setAntialias(SWT.ON);
                paint(shown, event.gc, surface.getClientArea());
            }
        });
        for (int gesture : new int[] {SWT.MouseMove, SWT.MouseExit, SWT.MouseUp}) {
            surface.addListener(gesture, event -> {
                if (shown != null) {
                    point(shown, event);
                }
            });
        }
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
        surface.addDisposeListener(event -> page.removePartListener(parts));
        canvas = surface;
        setContentDescription(invitation);
        follow();
    }

    @Override
    public void setFocus() {
        if (canvas != null) {
            canvas.setFocus();
        }
    }

    @Override
    public <A> @Nullable A getAdapter(Class<A> type) {
        return type == Control.class ? type.cast(canvas) : super.getAdapter(type);
    }

    private void follow() {
        if (canvas != null && !canvas.isDisposed()) {
            canvas.getDisplay().timerExec(PAUSE_MILLIS, look);
        }
    }

    private void look() {
        if (canvas == null || canvas.isDisposed() || !getSite().getPage().isPartVisible(this)) {
            return;
        }
        if (!(getSite().getPage().getActiveEditor() instanceof PlanEditor editor)) {
            latest = null;
            show(Optional.empty());
            return;
        }
        Draft draft = editor.draft();
        int offset = editor.selection().offset();
        Display display = canvas.getDisplay();
        latest = new Job("Following the cursor") {
            @Override
            protected IStatus run(IProgressMonitor monitor) {
                Optional<T> found = find(draft.reading(), offset);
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
        if (canvas != null && !canvas.isDisposed()) {
            shown = subject.orElse(null);
            setContentDescription(subject.map(this::caption).orElse(invitation));
            canvas.setToolTipText(null);
            canvas.redraw();
        }
    }
}
