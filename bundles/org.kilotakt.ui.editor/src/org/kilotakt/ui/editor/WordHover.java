package org.kilotakt.ui.editor;

import java.util.Optional;
import org.eclipse.jface.text.DefaultTextHover;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Hover;

/** The messages of the marks under the pointer or, where there are none, what the word means. */
final class WordHover extends DefaultTextHover {
    private final PlanEditor editor;

    WordHover(PlanEditor editor, ISourceViewer viewer) {
        super(viewer);
        this.editor = editor;
    }

    @Override
    protected boolean isIncluded(Annotation annotation) {
        return annotation instanceof MarkerAnnotation;
    }

    /** Called in the background. */
    @Override
    @SuppressWarnings("deprecation")
    public @Nullable String getHoverInfo(ITextViewer viewer, IRegion word) {
        String marks = super.getHoverInfo(viewer, word);
        if (marks != null) {
            return marks;
        }
        Optional<TextVersion> version = PlatformUI.getWorkbench()
                .getDisplay()
                .syncCall(
                        () -> viewer.getTextWidget() == null ? Optional.empty() : Optional.of(editor.currentVersion()));
        return version.flatMap(text -> text.analysis().hover(word.getOffset()))
                .map(Hover::text)
                .orElse(null);
    }
}
