package org.kilotakt.language.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.model.Diagnostic;

/** What an editor shows about one version of a file's text. It gives out plain records, so that editors need no EMF. */
public final class Reading {
    private final PlanDocument document;
    private final Imports imports;

    /** @param text the file's content, which an editor may not have saved yet */
    public Reading(Path file, String text) {
        document = new PlanDocument(file, text);
        imports = new Imports(document.sources());
    }

    /** In the order of the text, without overlaps. */
    public List<Highlight> highlights() {
        return Colouring.of(document.sources().document());
    }

    /** Broken declarations are left out. */
    public List<OutlineEntry> outline() {
        return Outline.of(document.sources().document());
    }

    /** The files that it imports, directly or not, as absolute paths. */
    public List<Path> imports() {
        return imports.files();
    }

    /**
     * The faults of the file and its imports. An imported file's first error is repeated at the import line. This reads
     * the plan's series, and so takes longer than the rest.
     */
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> found = document.check();
        return Stream.concat(found.stream(), imports.echoes(found).stream()).toList();
    }
}
