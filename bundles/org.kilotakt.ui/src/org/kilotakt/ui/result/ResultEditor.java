package org.kilotakt.ui.result;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.ui.editor.files.DiskWatch;
import org.kilotakt.ui.editor.files.FileDialogs;
import org.kilotakt.ui.editor.files.Notice;
import org.kilotakt.ui.editor.files.ReadOnlyEditor;

/** Shows a result. All its pages show the same run, which any of them can change. */
public final class ResultEditor extends ReadOnlyEditor {
    private static final String ID = "org.kilotakt.ui.result";

    private static final String GONE = "its file no longer holds this result: ";

    private @Nullable ResultPages pages;
    private boolean copied;

    /** @param inFront false to leave the planner in the editor that they are working in */
    public static void open(IWorkbenchPage page, ResultInput input, boolean inFront) {
        IEditorPart current = page.getActiveEditor();
        boolean stay = !inFront;
        for (IEditorReference open : page.findEditors(null, ID, IWorkbenchPage.MATCH_ID)) {
            IEditorPart editor = open.getEditor(true);
            if (editor != null && editor.getEditorInput() instanceof ResultInput earlier && input.replaces(earlier)) {
                stay &= editor != current;
                page.closeEditor(editor, false);
            }
        }
        input.openIn(page, ID, !stay);
        if (stay && current != null) {
            page.activate(current);
        }
    }

    @Override
    public void createPartControl(Composite parent) {
        IWorkbenchPage page = getSite().getPage();
        pages = new ResultPages(parent, this, input());
        Path file = input().file();
        DiskWatch watch = new DiskWatch(() -> List.of(file), () -> followDisk(parent));
        // The plan may have been edited in another tab, and its data in another program.
        Runnable recheck = () -> {
            if (pages != null && page.isPartVisible(this)) {
                pages.checkPlan();
            }
        };
        IPartListener2 onTab = new IPartListener2() {
            @Override
            public void partActivated(IWorkbenchPartReference part) {
                recheck.run();
            }

            @Override
            public void partVisible(IWorkbenchPartReference part) {
                recheck.run();
            }
        };
        Listener onWindow = event -> recheck.run();
        Shell window = getSite().getShell();
        page.addPartListener(onTab);
        window.addListener(SWT.Activate, onWindow);
        parent.addListener(SWT.Dispose, event -> {
            watch.close();
            page.removePartListener(onTab);
            if (!window.isDisposed()) {
                window.removeListener(SWT.Activate, onWindow);
            }
        });
    }

    void compare() {
        Optional.ofNullable(pages).ifPresent(ResultPages::compare);
    }

    public Optional<Run> shownRun() {
        return Optional.ofNullable(pages).map(ResultPages::run);
    }

    @Override
    public void setFocus() {
        if (pages != null) {
            pages.setFocus();
        }
    }

    /** So that Eclipse asks before it closes the only copy of a schedule. */
    @Override
    public boolean isDirty() {
        return !copied && input().isAtRisk();
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        monitor.setCanceled(!saveCopy());
    }

    /** Returns false if the planner cancels, or the file cannot be written. */
    boolean saveCopy() {
        ResultInput input = input();
        boolean written = FileDialogs.save(
                        getSite().getShell(),
                        "Save Result As",
                        input.file().resolveSibling(input.getName().replaceAll("[:,] ", "-") + ".result.json"))
                .map(file -> ResultFiles.saveAs(getSite().getPage(), input.result(), file))
                .orElse(false);
        if (written && isDirty()) {
            copied = true;
            firePropertyChange(PROP_DIRTY);
        }
        return written;
    }

    private ResultInput input() {
        return (ResultInput) getEditorInput();
    }

    /** Never replaces an unsaved schedule. If the file is gone or damaged, the result stays and is marked as unsaved. */
    private void followDisk(Composite parent) {
        ResultInput shown = input();
        Display display = parent.getDisplay();
        Job.createSystem("Reading a result again", (ICoreRunnable) monitor -> {
                    ResultInput now = reread(shown);
                    if (!now.equals(shown) && !display.isDisposed()) {
                        display.asyncExec(() -> {
                            if (!parent.isDisposed() && input() == shown) {
                                show(parent, now);
                            }
                        });
                    }
                })
                .schedule();
    }

    private static ResultInput reread(ResultInput shown) {
        try {
            Result result = ResultJson.read(shown.file());
            boolean same = ResultJson.text(result).equals(ResultJson.text(shown.result()));
            return same && shown.unsaved() == null
                            || !same
                                    && shown.isAtRisk()
                                    && !String.valueOf(shown.unsaved()).startsWith(GONE)
                    ? shown
                    : new ResultInput(shown.file(), result);
        } catch (IOException e) {
            return shown.unsaved() != null
                    ? shown
                    : new ResultInput(shown.file(), shown.result(), GONE + Notice.reason(e) + ".", null);
        }
    }

    private void show(Composite parent, ResultInput input) {
        String page = requireNonNull(pages).pageTitle();
        Arrays.stream(parent.getChildren()).forEach(Control::dispose);
        setInputWithNotify(input);
        setPartName(input.getName());
        pages = new ResultPages(parent, this, input);
        pages.turnTo(page);
        pages.checkPlan();
        parent.layout();
        firePropertyChange(PROP_DIRTY);
    }
}
