package org.kilotakt.api;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.generator.Generator;
import org.kilotakt.generator.Listing;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.language.ide.Edit;
import org.kilotakt.language.ide.Formatting;
import org.kilotakt.language.source.Spelling;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Location;
import org.kilotakt.model.Plan;
import org.kilotakt.model.PlanSource;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Size;
import org.kilotakt.model.Timeline;
import org.kilotakt.report.export.Export;
import org.kilotakt.report.files.WholeFiles;
import org.kilotakt.series.TextFiles;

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

    /** The files that it may read under these options: its own, its imports, its data and the schedules that they name. */
    public List<Path> inputs(SolveOptions options) {
        Replanning replanning = options.approach().replanning();
        return Stream.of(
                        document.files(options.scenario().overrides()).stream(),
                        Stream.ofNullable(replanning == null ? null : replanning.earlier),
                        Stream.ofNullable(
                                options.approach().baseline() instanceof BaselineSource.Saved saved
                                        ? saved.path()
                                        : null))
                .flatMap(files -> files)
                .toList();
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

    /** Whether it has a cycle, lots or a line in place of a horizon. */
    public boolean hasRoutine() {
        return document.hasRoutine();
    }

    /** The errors and warnings of the plan as a solve with these options would see it. */
    public List<Diagnostic> check(SolveOptions options) throws PlanException {
        mustDeclare("variant", options.scenario().variant(), variants());
        return document.resolve(options.scenario()).diagnostics();
    }

    /** An override of a file's name counts from the plan's folder. This gives it for one that counts from the working folder. */
    public String fromWorkingFolder(String override) {
        return document.fromWorkingFolder(override);
    }

    /** @throws UsageException if there is no such series */
    public SeriesValues series(String name) throws PlanException {
        return series(name, SolveOptions.defaults());
    }

    /** Under the variant and the overrides of these options. */
    public SeriesValues series(String name, SolveOptions options) throws PlanException {
        mustDeclare("series", name, document.seriesNames());
        mustDeclare("variant", options.scenario().variant(), variants());
        PlanDocument.SeriesView view = document.series(name, options.scenario());
        Timeline timeline = view.timeline();
        Profile values = view.values();
        if (timeline == null || values == null) {
            throw new PlanException(view.diagnostics());
        }
        return new SeriesValues(timeline, values);
    }

    /**
     * The text as {@code kilotakt format} lays it out.
     *
     * @throws PlanException if the text has a syntax error; other faults do not matter
     */
    public String formatted() throws PlanException {
        return Edit.apply(
                text(), Formatting.of(document).orElseThrow(() -> new PlanException(document.syntaxErrors())));
    }

    public boolean isFormatted() throws PlanException {
        return formatted().equals(text());
    }

    /** Writes the formatted text over the file, in the encoding that the file has. */
    public void format() throws PlanException, IOException {
        String formatted = formatted();
        byte[] saved = Files.readAllBytes(path);
        if (!Arrays.equals(saved, TextFiles.encodeLike(saved, text()))) {
            throw new IOException(path + " has changed since it was read, or holds bytes that are not text");
        }
        try {
            WholeFiles.write(path, TextFiles.encodeLike(saved, formatted));
        } catch (IOException e) {
            throw new IOException(path + " cannot be written: " + WholeFiles.reason(e), e);
        }
    }

    /**
     * The number of rows of a sweep. Each is checked.
     *
     * @throws UsageException if the study is no sweep
     */
    public int sweepSize(SolveOptions options) throws PlanException {
        Assignment assignment = new Assignment(this, options);
        return new Sweeper(assignment.preparation(), assignment.sweep(), options, List.of(), Instant.now()).size();
    }

    /** Those that a solve with these options begins with. */
    public List<Diagnostic> warnings(SolveOptions options) throws PlanException {
        return new Assignment(this, options).preparation().warnings();
    }

    /** The variables and rows that each line adds to the program for the study's first objective. */
    public List<Size> sizes(SolveOptions options) throws PlanException {
        needsHorizon("a program's size");
        Preparation preparation = new Preparation(this, options);
        return listing(preparation).sizes();
    }

    /** The program for the study's first objective. The same plan always gives the same texts. */
    public Generated generate(Target target, SolveOptions options) throws PlanException {
        needsHorizon("generating a program");
        Preparation preparation = new Preparation(this, options);
        Map<Location, String> cited = new HashMap<>();
        Generator generator = new Generator(
                listing(preparation),
                place -> cited.computeIfAbsent(
                        place, key -> nameOf(place.file()) + ":" + place.line() + ": " + lineAt(place)));
        String name = Export.stemOf(path) + "." + target.key();
        return new Generated(
                switch (target) {
                    case MPS -> Map.of(name, generator.mps());
                    case LP -> Map.of(name, generator.lp());
                    case JAVA -> generator.javaProject();
                },
                preparation.warnings());
    }

    /** A shop may be solved on its sequences, and yet be too large for a program. */
    private Listing listing(Preparation preparation) throws PlanException {
        Plan plan = preparation.plan();
        if (!Encoding.TIMETABLE.holds(plan, Set.of())) {
            Location start = Location.startOf(path.toString());
            throw new PlanException(List.of(new Diagnostic(
                    Diagnostic.Severity.ERROR,
                    "too-complex",
                    Encoding.excessOf(plan) + " in a program",
                    "take a longer step or a shorter horizon",
                    start,
                    lineAt(start))));
        }
        return new Listing(plan, preparation.firstObjective());
    }

    /** Without its indent; empty for a place in none of the plan's files. */
    public String lineAt(Location place) {
        return document.texts().stream()
                .filter(text -> text.name().equals(place.file()))
                .findFirst()
                .map(text -> text.line(place.line()).strip())
                .orElse("");
    }

    /** A file's path from the plan's folder, which is the same on every machine. */
    String nameOf(String file) {
        Path folder = path.toAbsolutePath().normalize().resolveSibling("");
        Path other = Path.of(file).toAbsolutePath().normalize();
        return (Objects.equals(folder.getRoot(), other.getRoot()) ? folder.relativize(other) : other)
                .toString()
                .replace(File.separatorChar, '/');
    }

    /** For what needs no study, and so must not fail on one that names its own variants. */
    Plan resolve(SolveOptions options) throws PlanException {
        return requireNonNull(resolution(options).plan());
    }

    PlanSource.Resolution resolution(SolveOptions options) throws PlanException {
        mustDeclare("variant", options.scenario().variant(), variants());
        return Preparation.resolve(this, options.scenario());
    }

    void needsHorizon(String purpose) {
        if (hasRoutine()) {
            throw new UsageException(purpose + " needs a plan with a horizon, and " + path + " has none");
        }
    }

    private String text() {
        return document.sources().start().source().text();
    }

    PlanDocument document() {
        return document;
    }

    /** In a text with syntax errors the name may only be lost, so those come first. */
    void mustDeclare(String kind, @Nullable String name, List<String> declared) throws PlanException {
        if (!document.isWellFormed() && !document.readsTables()) {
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
