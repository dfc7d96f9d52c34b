package org.kilotakt.ui.editor;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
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
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Edit;
import org.kilotakt.language.ide.HelpTopic;
import org.kilotakt.language.ide.Highlight;
import org.kilotakt.language.ide.OutlineEntry;
import org.kilotakt.language.ide.TextRange;
import org.kilotakt.model.Joined;
import org.kilotakt.ui.editor.files.DiskWatch;
import org.kilotakt.ui.editor.files.WorkspaceLinks;

/** Edits a plan, and keeps colours, outline and markers in step with the text. */
public final class PlanEditor extends TextEditor {
    public static final String ID = "org.kilotakt.ui.editor";
    private static final int CURSOR_PAUSE_MILLIS = 100;

    private final Colours colours = new Colours();
    private final BracketMatcher matcher = new BracketMatcher();
    private final CheckJob check = new CheckJob(this);
    private final PlanProvider provider = new PlanProvider();
    private final IDocumentListener onEdit = new IDocumentListener() {
        @Override
        public void documentAboutToBeChanged(DocumentEvent edit) {}

        @Override
        public void documentChanged(DocumentEvent edit) {
            text().update();
            OpenPlans.edited(PlanEditor.this);
            SolveMarkers.clear();
        }
    };
    private List<OutlineEntry> entries = List.of();
    private List<Path> imports = List.of();
    private volatile List<Path> sources = List.of();
    private final List<Action> commands = new PlanCommands(this).actions();
    private final Runnable followCursor = this::followCursor;
    private @Nullable OutlinePage outline;
    private @Nullable TextVersion version;
    private @Nullable PlanText text;
    private @Nullable DiskWatch watch;
    private @Nullable NoticeBar notice;
    private boolean shownDirty;

    /** From a jump to a place until the planner moves on, since panes that return may then shrink the editor. */
    private boolean keepsInView;

    public PlanEditor() {
        setDocumentProvider(provider);
        setSourceViewerConfiguration(new PlanViewerConfiguration(this, colours));
        setEditorContextMenuId("#PlanEditorContext");
        setRulerContextMenuId("#PlanRulerContext");
    }

    public Path file() {
        return text().file();
    }

    public IDocument document() {
        return provider.document();
    }

    public Optional<HelpTopic> topicAtCursor() {
        return currentVersion().analysis().helpTopic(selection().offset());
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
        if (text == null) {
            text = new PlanText(this, WorkspaceLinks.target(linked.getFile()));
        }
        super.doSetInput(input);
    }

    @Override
    public boolean isDirty() {
        return text != null && text.isDirty();
    }

    @Override
    public void doSave(@Nullable IProgressMonitor monitor) {
        if (!text().save() && monitor != null) {
            monitor.setCanceled(true);
        }
    }

    @Override
    public void doSaveAs() {
        text().saveAs();
    }

    /** For a planner who has chosen not to save. */
    public void giveUpText() {
        text().giveUp();
    }

    /** At once, for whoever is about to use the text. */
    public void followDisk() {
        text().followDisk();
    }

    @Override
    public void selectAndReveal(int offset, int length) {
        super.selectAndReveal(offset, length);
        keepsInView = true;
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
        notice = new NoticeBar(parent);
        super.createPartControl(notice.body());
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
            keepsInView = false;
            tell("");
            parent.getDisplay().timerExec(CURSOR_PAUSE_MILLIS, followCursor);
        });
        viewer.getTextWidget().addListener(SWT.MenuDetect, this::moveCursorToMenu);
        viewer.getTextWidget().addListener(SWT.MouseVerticalWheel, event -> keepsInView = false);
        viewer.getTextWidget().addListener(SWT.Resize, event -> {
            if (keepsInView) {
                viewer.revealRange(selection().offset(), selection().length());
            }
        });
        watch = new DiskWatch(() -> Joined.prepend(file(), sources), () -> {
            followDisk();
            checkAgain();
        });
        text().update();
        OpenPlans.opened(this);
        checkAgain();
    }

    @Override
    public void dispose() {
        Optional.ofNullable(watch).ifPresent(DiskWatch::close);
        Optional.ofNullable(text).ifPresent(PlanText::close);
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
        return text == null ? "" : file().toString();
    }

    @Override
    public boolean isSaveAsAllowed() {
        return true;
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

    /** Eclipse's own entries for a file would offer a local history that is not ours. */
    @Override
    protected boolean isEditorInputIncludedInContextMenu() {
        return false;
    }

    @Override
    protected void rulerContextMenuAboutToShow(IMenuManager menu) {
        addAction(menu, ITextEditorActionConstants.LINENUMBERS_TOGGLE);
    }

    /** The text as it is now. */
    TextVersion currentVersion() {
        if (version == null) {
            version = new TextVersion(file(), document().get(), OpenPlans.documents());
        }
        return version;
    }

    void checkAgain() {
        version = null;
        check.afterPause();
    }

    TextRange selection() {
        Point range = viewer().getSelectedRange();
        return new TextRange(range.x, range.y);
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

    PlanText text() {
        return requireNonNull(text);
    }

    void showState() {
        if (notice != null) {
            notice.show(text().notice());
        }
        if (shownDirty != isDirty()) {
            shownDirty = isDirty();
            firePropertyChange(PROP_DIRTY);
        }
    }

    /** As one step to undo. */
    public void replaceText(String next) {
        IRewriteTarget target = viewer().getRewriteTarget();
        target.beginCompoundChange();
        try {
            TextSwap.apply(viewer(), next);
        } catch (BadLocationException e) {
            ILog.get().error("The text cannot be replaced", e);
        } finally {
            target.endCompoundChange();
        }
    }

    /** The same text, now in another file. */
    void showFile(Path other) {
        TextRange selected = selection();
        int top = viewer().getTopIndex();
        try {
            setInput(new FileEditorInput(WorkspaceLinks.to(other)));
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
        }
        viewer().setSelectedRange(selected.offset(), selected.length());
        viewer().setTopIndex(top);
        OpenPlans.opened(this);
        OpenPlans.saved();
    }

    /** @param read the files that the plan reads */
    void showSyntax(
            List<Highlight> highlights,
            List<OutlineEntry> newEntries,
            List<TextRange> folds,
            List<Path> newImports,
            List<Path> read) {
        sources = read;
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
}
