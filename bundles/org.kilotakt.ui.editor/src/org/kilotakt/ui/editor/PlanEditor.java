package org.kilotakt.ui.editor;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Highlight;
import org.kilotakt.language.ide.OutlineEntry;
import org.kilotakt.ui.editor.files.Encodings;
import org.kilotakt.ui.editor.files.Links;

/** Edits a plan, and keeps colours, outline and markers in step with the text. */
public final class PlanEditor extends TextEditor {
    public static final String ID = "org.kilotakt.ui.editor";

    private final Colours colours = new Colours();
    private final CheckJob check = new CheckJob(this);
    private final IResourceChangeListener onSave = this::checkIfSaved;
    private List<OutlineEntry> entries = List.of();
    private List<Path> imports = List.of();
    private @Nullable OutlinePage outline;

    public PlanEditor() {
        setSourceViewerConfiguration(new PlanViewerConfiguration(colours));
        setEditorContextMenuId("#PlanEditorContext");
        setRulerContextMenuId("#PlanRulerContext");
    }

    public Path file() {
        return Links.target(((IFileEditorInput) getEditorInput()).getFile());
    }

    public IDocument document() {
        return getDocumentProvider().getDocument(getEditorInput());
    }

    /** The files that the plan imported when it was last checked. */
    public List<Path> imports() {
        return imports;
    }

    @Override
    protected void doSetInput(IEditorInput input) throws CoreException {
        if (!(input instanceof IFileEditorInput linked)) {
            throw new CoreException(Status.error("Open " + input.getName() + " with File > Open Plan."));
        }
        Encodings.detect(linked.getFile());
        super.doSetInput(input);
    }

    @Override
    public void createPartControl(Composite parent) {
        super.createPartControl(parent);
        ISourceViewer viewer = getSourceViewer();
        viewer.getTextWidget().setLeftMargin(8);
        document().addDocumentListener(colours);
        viewer.addTextListener(event -> {
            if (event.getDocumentEvent() != null) {
                check.afterPause();
            }
        });
        // Imports and series may have been changed in another program.
        viewer.getTextWidget().addListener(SWT.FocusIn, event -> check.afterPause());
        ResourcesPlugin.getWorkspace().addResourceChangeListener(onSave, IResourceChangeEvent.POST_CHANGE);
        check.afterPause();
    }

    @Override
    public void dispose() {
        ResourcesPlugin.getWorkspace().removeResourceChangeListener(onSave);
        if (getSourceViewer() != null && getSourceViewer().getDocument() != null) {
            getSourceViewer().getDocument().removeDocumentListener(colours);
        }
        check.close();
        Markers.withdraw(this);
        super.dispose();
    }

    @Override
    public <T> @Nullable T getAdapter(Class<T> type) {
        if (type == IContentOutlinePage.class) {
            if (outline == null || outline.isDisposed()) {
                outline = new OutlinePage(this, entries);
            }
            return type.cast(outline);
        }
        return super.getAdapter(type);
    }

    @Override
    public String getTitleToolTip() {
        return getEditorInput() == null ? "" : file().toString();
    }

    /** Eclipse would offer only places inside its workspace, which a planner never sees. */
    @Override
    public boolean isSaveAsAllowed() {
        return false;
    }

    @Override
    protected void editorContextMenuAboutToShow(IMenuManager menu) {
        addAction(menu, ITextEditorActionConstants.UNDO);
        addAction(menu, ITextEditorActionConstants.REDO);
        menu.add(new Separator());
        addAction(menu, ITextEditorActionConstants.CUT);
        addAction(menu, ITextEditorActionConstants.COPY);
        addAction(menu, ITextEditorActionConstants.PASTE);
    }

    @Override
    protected void rulerContextMenuAboutToShow(IMenuManager menu) {
        addAction(menu, ITextEditorActionConstants.LINENUMBERS_TOGGLE);
    }

    void showSyntax(List<Highlight> highlights, List<OutlineEntry> newEntries, List<Path> newImports) {
        colours.show(getSourceViewer(), highlights);
        imports = newImports;
        entries = newEntries;
        if (outline != null) {
            outline.show(entries);
        }
    }

    /** Any saved file may be one that this plan imports. A change of markers alone must not start another check. */
    private void checkIfSaved(IResourceChangeEvent event) {
        if (hasNewContent(event.getDelta())) {
            getSite().getWorkbenchWindow().getWorkbench().getDisplay().asyncExec(check::afterPause);
        }
    }

    private static boolean hasNewContent(IResourceDelta delta) {
        if (delta.getResource() instanceof IFile file) {
            return file.isLinked() && (delta.getFlags() & IResourceDelta.CONTENT) != 0;
        }
        return Arrays.stream(delta.getAffectedChildren()).anyMatch(PlanEditor::hasNewContent);
    }
}
