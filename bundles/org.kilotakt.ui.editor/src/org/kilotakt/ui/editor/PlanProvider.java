package org.kilotakt.ui.editor;

import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.operation.IRunnableContext;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.texteditor.AbstractDocumentProvider;
import org.eclipse.ui.texteditor.ResourceMarkerAnnotationModel;
import org.jspecify.annotations.Nullable;

/** Gives one editor its text. Eclipse's own provider saves in place, and cannot save a file that has gone. */
final class PlanProvider extends AbstractDocumentProvider {
    private final IDocument document = new Document();

    IDocument document() {
        return document;
    }

    /** The same under any input, so that the text stays when its file is renamed. */
    @Override
    protected IDocument createDocument(Object input) {
        return document;
    }

    @Override
    protected IAnnotationModel createAnnotationModel(Object input) {
        return new ResourceMarkerAnnotationModel(((IFileEditorInput) input).getFile());
    }

    @Override
    protected void doSaveDocument(@Nullable IProgressMonitor monitor, Object input, IDocument text, boolean overwrite) {
        throw new UnsupportedOperationException("the editor saves by itself");
    }

    @Override
    protected @Nullable IRunnableContext getOperationRunner(@Nullable IProgressMonitor monitor) {
        return null;
    }

    @Override
    public boolean isModifiable(Object input) {
        return true;
    }

    @Override
    public boolean isReadOnly(Object input) {
        return false;
    }
}
