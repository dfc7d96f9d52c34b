package org.kilotakt.ui.editor;

import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.quickassist.IQuickAssistAssistant;
import org.eclipse.jface.text.quickassist.QuickAssistAssistant;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.DefaultAnnotationHover;
import org.eclipse.jface.text.source.IAnnotationHover;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.SourceViewerConfiguration;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.kilotakt.language.ide.Edit;
import org.kilotakt.language.ide.Indentation;

/** Plugs colours, hovers, completion, quick fixes and links into the text viewer. */
final class PlanViewerConfiguration extends SourceViewerConfiguration {
    private final PlanEditor editor;
    private final Colours colours;

    PlanViewerConfiguration(PlanEditor editor, Colours colours) {
        this.editor = editor;
        this.colours = colours;
    }

    @Override
    public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
        PresentationReconciler reconciler = new PresentationReconciler();
        reconciler.setDamager(colours, IDocument.DEFAULT_CONTENT_TYPE);
        reconciler.setRepairer(colours, IDocument.DEFAULT_CONTENT_TYPE);
        return reconciler;
    }

    @Override
    public int getTabWidth(ISourceViewer viewer) {
        return 2;
    }

    @Override
    public String[] getIndentPrefixes(ISourceViewer viewer, String contentType) {
        return new String[] {"  ", "\t", " ", ""};
    }

    @Override
    public IAutoEditStrategy[] getAutoEditStrategies(ISourceViewer viewer, String contentType) {
        return new IAutoEditStrategy[] {
            (document, keystroke) -> {
                Edit edit =
                        Indentation.of(document.get(), new Edit(keystroke.offset, keystroke.length, keystroke.text));
                keystroke.offset = edit.offset();
                keystroke.length = edit.length();
                keystroke.text = edit.text();
            }
        };
    }

    @Override
    public IContentAssistant getContentAssistant(ISourceViewer viewer) {
        ContentAssistant assistant = new ContentAssistant();
        assistant.setContentAssistProcessor(new CompletionProcessor(editor), IDocument.DEFAULT_CONTENT_TYPE);
        assistant.setInformationControlCreator(getInformationControlCreator(viewer));
        assistant.enableColoredLabels(true);
        return assistant;
    }

    @Override
    public IQuickAssistAssistant getQuickAssistAssistant(ISourceViewer viewer) {
        QuickAssistAssistant assistant = new QuickAssistAssistant();
        assistant.setQuickAssistProcessor(new QuickFixProcessor(editor));
        return assistant;
    }

    @Override
    public IHyperlinkDetector[] getHyperlinkDetectors(ISourceViewer viewer) {
        return new IHyperlinkDetector[] {
            (text, region, several) -> editor.currentVersion()
                    .analysis()
                    .definition(region.getOffset())
                    .map(link -> new IHyperlink[] {
                        new DefinitionLink(editor.getSite().getPage(), link)
                    })
                    .orElse(null)
        };
    }

    @Override
    public ITextHover getTextHover(ISourceViewer viewer, String contentType) {
        return new WordHover(editor, viewer);
    }

    @Override
    public IAnnotationHover getAnnotationHover(ISourceViewer viewer) {
        return new DefaultAnnotationHover() {
            @Override
            protected boolean isIncluded(Annotation annotation) {
                return annotation instanceof MarkerAnnotation;
            }
        };
    }

    @Override
    public IInformationControlCreator getInformationControlCreator(ISourceViewer viewer) {
        return shell ->
                new HelpBox(shell, viewer.getTextWidget().getBackground().getRGB());
    }
}
