package org.kilotakt.ui.editor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Edit;
import org.kilotakt.language.ide.Fix;
import org.kilotakt.language.ide.Proposal;
import org.kilotakt.language.ide.TextRange;

/** A line in the list of completions or quick fixes. */
final class CompletionEntry implements ICompletionProposal, ICompletionProposalExtension6 {
    private final ITextViewer viewer;
    private final Proposal proposal;
    private final @Nullable Image icon;

    CompletionEntry(ITextViewer viewer, Proposal proposal) {
        this.viewer = viewer;
        this.proposal = proposal;
        icon = Icons.of(proposal);
    }

    CompletionEntry(ITextViewer viewer, Fix fix) {
        this.viewer = viewer;
        proposal = new Proposal(Proposal.Kind.TEXT, fix.title(), "", "", fix.edit(), List.of());
        icon = null;
    }

    @Override
    public void apply(IDocument document) {
        Edit edit = proposal.edit();
        try {
            document.replace(edit.offset(), edit.length(), edit.text());
            if (!proposal.blanks().isEmpty()) {
                fillIn(document, edit);
            }
        } catch (BadLocationException e) {
            ILog.get().error("A proposal does not fit the text", e);
        }
    }

    /** Tab goes from blank to blank, and blanks that read alike change together. */
    private void fillIn(IDocument document, Edit edit) throws BadLocationException {
        Map<String, LinkedPositionGroup> groups = new LinkedHashMap<>();
        for (TextRange blank : proposal.blanks()) {
            LinkedPositionGroup alike = groups.computeIfAbsent(
                    edit.text().substring(blank.offset(), blank.end()), text -> new LinkedPositionGroup());
            int stop = alike.isEmpty() ? groups.size() : LinkedPositionGroup.NO_STOP;
            alike.addPosition(new LinkedPosition(document, edit.offset() + blank.offset(), blank.length(), stop));
        }
        LinkedModeModel model = new LinkedModeModel();
        for (LinkedPositionGroup group : groups.values()) {
            model.addGroup(group);
        }
        model.forceInstall();
        LinkedModeUI blanks = new EditorLinkedModeUI(model, viewer);
        blanks.setExitPosition(viewer, edit.offset() + edit.text().length(), 0, Integer.MAX_VALUE);
        blanks.enter();
    }

    @Override
    public Point getSelection(IDocument document) {
        TextRange selected = proposal.blanks().stream()
                .findFirst()
                .orElse(new TextRange(proposal.edit().text().length(), 0));
        return new Point(proposal.edit().offset() + selected.offset(), selected.length());
    }

    @Override
    public @Nullable String getAdditionalProposalInfo() {
        return proposal.help().isEmpty() ? null : proposal.help();
    }

    @Override
    public String getDisplayString() {
        return getStyledDisplayString().getString();
    }

    @Override
    public StyledString getStyledDisplayString() {
        return new StyledString(proposal.label())
                .append(proposal.detail().isEmpty() ? "" : "  " + proposal.detail(), StyledString.QUALIFIER_STYLER);
    }

    @Override
    public @Nullable Image getImage() {
        return icon;
    }

    @Override
    public @Nullable IContextInformation getContextInformation() {
        return null;
    }
}
