package org.kilotakt.ui.result;

import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.EditorPart;
import org.eclipse.ui.statushandlers.StatusManager;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.Summary;

/** Shows a result: the charts of each run, and the summary that the command line prints. */
public final class ResultEditor extends EditorPart {
    private static final String ID = "org.kilotakt.ui.result";

    private @Nullable CTabFolder tabs;

    public static void open(IWorkbenchPage page, ResultInput input) {
        for (IEditorReference open : page.findEditors(null, ID, IWorkbenchPage.MATCH_ID)) {
            IEditorPart editor = open.getEditor(true);
            if (editor != null && editor.getEditorInput() instanceof ResultInput earlier && input.replaces(earlier)) {
                page.closeEditor(editor, false);
            }
        }
        try {
            page.openEditor(input, ID);
        } catch (PartInitException e) {
            StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW | StatusManager.LOG);
        }
    }

    @Override
    public void init(IEditorSite site, IEditorInput input) {
        setSite(site);
        setInput(input);
        setPartName(input.getName());
    }

    @Override
    public void createPartControl(Composite parent) {
        ResultInput input = (ResultInput) getEditorInput();
        Result result = input.result();
        CTabFolder folder = new CTabFolder(parent, SWT.BOTTOM | SWT.FLAT);
        if (!result.runs().isEmpty()) {
            addTab(folder, "Charts", new ChartsPage(folder, input).control());
        }
        CTabItem summary = addTab(folder, "Summary", summary(folder, input));
        boolean chartsSayMore = result.ending() != Result.Ending.FAILED
                && result.runs().stream().anyMatch(run -> run.solution() != null);
        folder.setSelection(chartsSayMore ? folder.getItem(0) : summary);
        tabs = folder;
    }

    private static CTabItem addTab(CTabFolder folder, String title, Control content) {
        CTabItem tab = new CTabItem(folder, SWT.NONE);
        tab.setText(title);
        tab.setControl(content);
        return tab;
    }

    private static StyledText summary(Composite parent, ResultInput input) {
        StyledText text = new StyledText(parent, SWT.READ_ONLY | SWT.H_SCROLL | SWT.V_SCROLL);
        text.setFont(JFaceResources.getTextFont());
        text.setMargins(12, 8, 12, 8);
        text.setText(Summary.of(input.result()) + "\n" + input.note());
        return text;
    }

    @Override
    public void setFocus() {
        if (tabs != null) {
            tabs.getSelection().getControl().setFocus();
        }
    }

    @Override
    public boolean isDirty() {
        return false;
    }

    @Override
    public boolean isSaveAsAllowed() {
        return false;
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        throw new UnsupportedOperationException("a result is never dirty");
    }

    @Override
    public void doSaveAs() {
        throw new UnsupportedOperationException("a result cannot be saved elsewhere");
    }
}
