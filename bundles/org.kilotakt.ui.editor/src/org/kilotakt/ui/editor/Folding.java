package org.kilotakt.ui.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.kilotakt.language.ide.TextRange;

/** Keeps the editor's folds in step with the text, so that one which is closed stays closed. */
final class Folding {
    private Folding() {}

    static void show(ProjectionViewer viewer, List<TextRange> folds) {
        ProjectionAnnotationModel model = viewer.getProjectionAnnotationModel();
        Set<TextRange> missing = new HashSet<>(folds);
        List<Annotation> gone = new ArrayList<>();
        model.getAnnotationIterator().forEachRemaining(fold -> {
            Position at = model.getPosition(fold);
            if (at == null || !missing.remove(new TextRange(at.offset, at.length))) {
                gone.add(fold);
            }
        });
        Map<Annotation, Position> added = new HashMap<>();
        missing.forEach(fold -> added.put(new ProjectionAnnotation(), new Position(fold.offset(), fold.length())));
        if (!gone.isEmpty() || !added.isEmpty()) {
            model.modifyAnnotations(gone.toArray(Annotation[]::new), added, null);
        }
    }
}
