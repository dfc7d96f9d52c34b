package org.kilotakt.api;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.language.source.Spelling;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;

/** A plan's text with its imports, as they were when it was opened. */
public final class PlanFile {
    private final Path path;
    private final PlanDocument document;

    PlanFile(Path path, String text) {
        this.path = path;
        document = new PlanDocument(path, text);
    }

    /** A series in its declared unit, one value per slot. */
    public record SeriesValues(Timeline timeline, Profile values) {}

    public Path path() {
        return path;
    }

    /** Where its result goes unless the user says otherwise: beside it. */
    public Path resultPath() {
        return path.resolveSibling(path.getFileName().toString().replaceFirst("\\.plan$", "") + ".result.json");
    }

    /** The errors and warnings of the plan and of each of its variants. */
    public List<Diagnostic> check() {
        return document.check();
    }

    public List<String> studies() {
        return document.studies();
    }

    public List<String> variants() {
        return document.variants();
    }

    /** @throws UsageException if there is no such series */
    public SeriesValues series(String name) throws PlanException {
        mustDeclare("series", name, document.seriesNames());
        PlanDocument.SeriesView view = document.series(name);
        Timeline timeline = view.timeline();
        Profile values = view.values();
        if (timeline == null || values == null) {
            throw new PlanException(view.diagnostics());
        }
        return new SeriesValues(timeline, values);
    }

    PlanDocument document() {
        return document;
    }

    /** In a text with syntax errors the name may only be lost, so those come first. */
    void mustDeclare(String kind, @Nullable String name, List<String> declared) throws PlanException {
        if (!document.isWellFormed()) {
            throw new PlanException(check());
        }
        if (name != null && !declared.contains(name)) {
            throw new UsageException(
                    path + " has no " + kind + " named '" + name + "'"
                            + (declared.isEmpty() ? "" : "; there is " + Spelling.either(declared)),
                    List.of());
        }
    }
}
