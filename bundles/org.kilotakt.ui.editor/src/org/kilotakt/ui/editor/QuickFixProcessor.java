package org.kilotakt.ui.editor;

import java.util.List;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Fix;

/** Hands the quick fixes to the editor's list. */
final class QuickFixProcessor implements IQuickAssistProcessor {
    private final PlanEditor editor;

    QuickFixProcessor(PlanEditor editor) {
        this.editor = editor;
    }

    @Override
    public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
        List<Fix> fixes = editor.currentVersion().analysis().fixes(context.getOffset());
        editor.tell(fixes.isEmpty() ? "There is no quick fix for this line." : "");
        return fixes.stream()
                .map(fix -> new CompletionEntry(context.getSourceViewer(), fix))
                .toArray(ICompletionProposal[]::new);
    }

    @Override
    public boolean canFix(Annotation annotation) {
        return false;
    }

    @Override
    public boolean canAssist(IQuickAssistInvocationContext context) {
        return true;
    }

    @Override
    public @Nullable String getErrorMessage() {
        return null;
    }
}
