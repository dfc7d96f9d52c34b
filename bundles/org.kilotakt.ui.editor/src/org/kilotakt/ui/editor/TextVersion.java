package org.kilotakt.ui.editor;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.OpenDocuments;
import org.kilotakt.language.ide.PlanAnalysis;
import org.kilotakt.language.ide.Proposal;

/** One version of an editor's text. Whichever thread needs it first analyses it, and the others share that. */
final class TextVersion {
    private final Path file;
    private final String text;
    private final OpenDocuments documents;
    private @Nullable PlanAnalysis analysis;

    TextVersion(Path file, String text, OpenDocuments documents) {
        this.file = file;
        this.text = text;
        this.documents = documents;
    }

    synchronized PlanAnalysis analysis() {
        if (analysis == null) {
            analysis = new PlanAnalysis(file, text, documents);
        }
        return analysis;
    }

    List<Proposal> proposals(int offset) {
        return PlanAnalysis.proposals(file, text, offset, documents);
    }
}
