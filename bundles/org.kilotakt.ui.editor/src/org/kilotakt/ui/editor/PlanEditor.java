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
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.source.ICharacterPairMatcher;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.IVerticalRuler;
import org.eclipse.jface.text.source.MatchingCharacterPainter;
import org.eclipse.jface.text.source.projection.ProjectionSupport;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Edit;
import org.kilotakt.language.ide.Highlight;
import org.kilotakt.language.ide.OutlineEntry;
import org.kilotakt.language.ide.Stretch;
import org.kilotakt.ui.editor.files.Encodings;
import org.kilotakt.ui.editor.files.Links;

/** Edits a plan, and keeps colours, outline and markers in step with the text. */
public final class PlanEditor extends TextEditor {
    public static final String ID = "org.kilotakt.ui.editor";
    private static final int CURSOR_PAUSE_MILLIS = 100;

    private final Colours colours = new Colours();
    private final BracketMatcher matcher = new BracketMatcher();
    private final CheckJob check = new CheckJob(this);
    private final IResourceChangeListener onSave = this::checkIfSaved;
    private final IDocumentListener onEdit = new IDocumentListener() {
        @Override
        public void documentAboutToBeChanged(DocumentEvent edit) {}

        @Override
        public void documentChanged(DocumentEvent edit) {
            OpenPlans.edited(PlanEditor.this);
            SolveMarkers.clear();
        }
    };
    private List<OutlineEntry> entries = List.of();
    private List<Path> imports = List.of();
    private final List<Action> commands = new PlanCommands(this).actions();
    private final Runnable followCursor = this::followCursor;
    private @Nullable OutlinePage outline;
    private @Nullable Draft draft;

    public PlanEditor() {
        setSourceViewerConfiguration(new PlanViewerConfiguration(this, colours));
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
    protected void initializeKeyBindingScopes() {
        setKeyBindingScopes(new String[] {ID + ".scope"});
    }

    @Override
    protected void createActions() {
        super.createActions();
        commands.forEach(command -> setAction(command.getActionDefinitionId(), command));
    }

    @Override
    protected ISourceViewer createSourceViewer(Composite parent, IVerticalRuler ruler, int styles) {
        ISourceViewer viewer =
                new ProjectionViewer(parent, ruler, getOverviewRuler(), isOverviewRulerVisible(), styles);
        getSourceViewerDecorationSupport(viewer);
        return viewer;
    }

    @Override
    public void createPartControl(Composite parent) {
        super.createPartControl(parent);
        ProjectionViewer viewer = viewer();
        ProjectionSupport folding = new ProjectionSupport(viewer, getAnnotationAccess(), getSharedColors());
        folding.addSummarizableAnnotationType("org.eclipse.ui.workbench.texteditor.error");
        folding.setHoverControlCreator(getSourceViewerConfiguration().getInformationControlCreator(viewer));
        folding.install();
        viewer.enableProjection();
        MatchingCharacterPainter brackets = new MatchingCharacterPainter(viewer, matcher);
        brackets.setColor(new Color(128, 128, 128));
        viewer.addPainter(brackets);
        viewer.getTextWidget().setLeftMargin(8);
        document().addDocumentListener(colours);
        document().addDocumentListener(onEdit);
        viewer.getTextWidget().addCaretListener(event -> {
            tell("");
            parent.getDisplay().timerExec(CURSOR_PAUSE_MILLIS, followCursor);
        });
        viewer.getTextWidget().addListener(SWT.MenuDetect, this::moveCursorToMenu);
        // Imports and series may have been changed in another program.
        viewer.getTextWidget().addListener(SWT.FocusIn, event -> checkAgain());
        ResourcesPlugin.getWorkspace().addResourceChangeListener(onSave, IResourceChangeEvent.POST_CHANGE);
        OpenPlans.opened(this);
        checkAgain();
    }

    @Override
    public void dispose() {
        ResourcesPlugin.getWorkspace().removeResourceChangeListener(onSave);
        if (getSourceViewer() != null && getSourceViewer().getDocument() != null) {
            getSourceViewer().getDocument().removeDocumentListener(colours);
            getSourceViewer().getDocument().removeDocumentListener(onEdit);
        }
        check.close();
        Markers.withdraw(this);
        SolveMarkers.clear();
        OpenPlans.closed(this);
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
        if (type == ITextHover.class) {
            return type.cast(getSourceViewerConfiguration().getTextHover(viewer(), IDocument.DEFAULT_CONTENT_TYPE));
        }
        return type == ICharacterPairMatcher.class ? type.cast(matcher) : super.getAdapter(type);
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
        menu.add(new Separator());
        addAction(menu, ITextEditorActionConstants.QUICK_ASSIST);
        commands.forEach(menu::add);
    }

    @Override
    protected void rulerContextMenuAboutToShow(IMenuManager menu) {
        addAction(menu, ITextEditorActionConstants.LINENUMBERS_TOGGLE);
    }

    /** The text as it is now. */
    Draft draft() {
        if (draft == null) {
            draft = new Draft(file(), document().get(), OpenPlans.desk());
        }
        return draft;
    }

    void checkAgain() {
        draft = null;
        check.afterPause();
    }

    Stretch selection() {
        Point range = viewer().getSelectedRange();
        return new Stretch(range.x, range.y);
    }

    /** As one step to undo. */
    void apply(List<Edit> edits) {
        if (edits.isEmpty() || !validateEditorInputState()) {
            return;
        }
        MultiTextEdit all = new MultiTextEdit();
        edits.forEach(edit -> all.addChild(new ReplaceEdit(edit.offset(), edit.length(), edit.text())));
        IRewriteTarget target = viewer().getRewriteTarget();
        target.beginCompoundChange();
        target.setRedraw(false);
        try {
            all.apply(document());
        } catch (BadLocationException e) {
            ILog.get().error("An edit does not fit the text", e);
        } finally {
            target.setRedraw(true);
            target.endCompoundChange();
        }
    }

    /** In the status line, until the cursor moves. */
    void tell(String message) {
        setStatusLineMessage(message);
    }

    void showSyntax(
            List<Highlight> highlights, List<OutlineEntry> newEntries, List<Stretch> folds, List<Path> newImports) {
        colours.show(viewer(), highlights);
        Folding.show(viewer(), folds);
        imports = newImports;
        entries = newEntries;
        if (outline != null) {
            outline.show(entries);
        }
        followCursor();
    }

    private ProjectionViewer viewer() {
        return (ProjectionViewer) getSourceViewer();
    }

    /** So that the context menu acts on the word that was clicked. A selection under the pointer stays. */
    private void moveCursorToMenu(Event event) {
        StyledText text = viewer().getTextWidget();
        int offset = event.detail == SWT.MENU_MOUSE ? text.getOffsetAtPoint(text.toControl(event.x, event.y)) : -1;
        if (offset >= 0 && (offset < text.getSelection().x || offset > text.getSelection().y)) {
            text.setSelection(offset);
        }
    }

    private void followCursor() {
        if (getSourceViewer() != null && getSourceViewer().getTextWidget() != null) {
            if (outline != null) {
                outline.select(selection().offset());
            }
            CursorView.followAll(getSite().getPage());
        }
    }

    /** Any saved file may be one that this plan imports. A change of markers alone must not start another check. */
    private void checkIfSaved(IResourceChangeEvent event) {
        if (hasNewContent(event.getDelta())) {
            getSite().getWorkbenchWindow().getWorkbench().getDisplay().asyncExec(() -> {
                checkAgain();
                FolderCheck.again();
            });
        }
    }

    private static boolean hasNewContent(IResourceDelta delta) {
        if (delta.getResource() instanceof IFile file) {
            return file.isLinked() && (delta.getFlags() & IResourceDelta.CONTENT) != 0;
        }
        return Arrays.stream(delta.getAffectedChildren()).anyMatch(PlanEditor::hasNewContent);
    }
}
