package org.kilotakt.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.exchange.files.WholeFiles;
import org.kilotakt.generator.Generator;
import org.kilotakt.generator.NamedProgram;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.language.ide.Edit;
import org.kilotakt.language.ide.Formatting;
import org.kilotakt.language.syntax.NamedFiles;
import org.kilotakt.language.tables.TableView;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Location;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.Size;
import org.kilotakt.model.Timeline;
import org.kilotakt.series.TextFiles;
import org.kilotakt.study.request.BaselineChoice;
import org.kilotakt.study.request.InvalidPlanException;
import org.kilotakt.study.request.PlanResolver;
import org.kilotakt.study.request.PreparedStudy;
import org.kilotakt.study.request.ReplanRequest;
import org.kilotakt.study.request.SolveRequest;
import org.kilotakt.study.solve.SolveTask;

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
        SolveRequest request = options.request();
        return Stream.of(
                        document.files(request.scenario().overrides()).stream(),
                        Stream.ofNullable(request.replanning()).map(ReplanRequest::earlier),
                        Stream.ofNullable(
                                request.baseline() instanceof BaselineChoice.Saved saved ? saved.path() : null))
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
        return Failures.ofPlan(() -> document.resolve(scenarioOf(options)).diagnostics());
    }

    /** An override of a file's name counts from the plan's folder. This gives it for one that counts from the working folder. */
    public String fromWorkingFolder(String override) {
        return document.fromWorkingFolder(override);
    }

    /** Which column, unit, clock and stamps a series takes from its files, in sentences. */
    public String seriesReading(String name, SolveOptions options) throws PlanException {
        return Failures.ofPlan(() -> {
            resolver().mustDeclare("series", name, document.seriesNames());
            return document.series(name, scenarioOf(options)).reading();
        });
    }

    /**
     * A table as the plan sees it.
     *
     * @param rows the headers, and then each row, which begins with its number in the file
     * @param reading how many rows there are, and which are passed over and why, in sentences
     */
    public record TableRows(List<List<String>> rows, String reading) {}

    /** @throws PlanException if its file cannot be read; for faults in single cells, see {@link #check} */
    public TableRows table(String name, SolveOptions options) throws PlanException {
        return Failures.ofPlan(() -> {
            resolver().mustDeclare("table", name, document.tableNames());
            Scenario scenario = scenarioOf(options);
            TableView view = document.table(name, scenario)
                    .orElseThrow(() ->
                            new InvalidPlanException(document.resolve(scenario).diagnostics()));
            return new TableRows(view.asRead(), view.reading(Integer.MAX_VALUE));
        });
    }

    /** @throws UsageException if there is no such series */
    public SeriesValues series(String name) throws PlanException {
        return series(name, SolveOptions.defaults());
    }

    /** Under the variant and the overrides of these options. */
    public SeriesValues series(String name, SolveOptions options) throws PlanException {
        return Failures.ofPlan(() -> {
            resolver().mustDeclare("series", name, document.seriesNames());
            PlanDocument.SeriesView view = document.series(name, scenarioOf(options));
            Timeline timeline = view.timeline();
            Profile values = view.values();
            if (timeline == null || values == null) {
                throw new InvalidPlanException(view.diagnostics());
            }
            return new SeriesValues(timeline, values);
        });
    }

    /**
     * The text as {@code kilotakt format} lays it out.
     *
     * @throws PlanException if the text has a syntax error; other faults do not matter
     */
    public String formatted() throws PlanException {
        return Edit.apply(
                text(),
                Formatting.of(document)
                        .orElseThrow(() -> new PlanException(new InvalidPlanException(document.syntaxErrors()))));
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
        return Failures.ofPlan(() -> new SolveTask(resolver(), options.request()).sweepSize());
    }

    /** Those that a solve with these options begins with. */
    public List<Diagnostic> warnings(SolveOptions options) throws PlanException {
        return Failures.ofPlan(
                () -> new SolveTask(resolver(), options.request()).preparation().warnings());
    }

    /** The variables and rows that each line adds to the program for the study's first objective. */
    public List<Size> sizes(SolveOptions options) throws PlanException {
        return programOf(prepare("a program's size", options)).sizes();
    }

    /** The program for the study's first objective. The same plan always gives the same texts. */
    public Generated generate(Target target, SolveOptions options) throws PlanException {
        PreparedStudy preparation = prepare("generating a program", options);
        Map<Location, String> cited = new HashMap<>();
        Generator generator = new Generator(
                programOf(preparation),
                place -> cited.computeIfAbsent(
                        place,
                        key -> NamedFiles.fromFolderOf(path, place.file()) + ":" + place.line() + ": "
                                + lineAt(place)));
        String name = InputFiles.stemOf(path) + "." + target.key();
        return new Generated(
                switch (target) {
                    case MPS -> Map.of(name, generator.mps());
                    case LP -> Map.of(name, generator.lp());
                    case JAVA -> generator.javaProject();
                },
                preparation.warnings());
    }

    /** A shop may be solved on its sequences, and yet be too large for a program. */
    private NamedProgram programOf(PreparedStudy preparation) throws PlanException {
        Plan plan = preparation.plan();
        if (!Encoding.TIMETABLE.holds(plan, Set.of())) {
            Location start = Location.startOf(path.toString());
            throw new PlanException(new InvalidPlanException(List.of(new Diagnostic(
                    Diagnostic.Severity.ERROR,
                    "too-complex",
                    Encoding.excessOf(plan) + " in a program",
                    "take a longer step or a shorter horizon",
                    start,
                    lineAt(start)))));
        }
        return new NamedProgram(plan, preparation.firstObjective());
    }

    /** Without its indent; empty for a place in none of the plan's files. */
    public String lineAt(Location place) {
        return document.texts().stream()
                .filter(text -> text.name().equals(place.file()))
                .findFirst()
                .map(text -> text.line(place.line()).strip())
                .orElse("");
    }

    private String text() {
        return document.sources().start().source().text();
    }

    PlanResolver resolver() {
        return new PlanResolver(document);
    }

    private PreparedStudy prepare(String purpose, SolveOptions options) throws PlanException {
        return Failures.ofPlan(() -> {
            resolver().needsHorizon(purpose);
            return new PreparedStudy(resolver(), options.request());
        });
    }

    private Scenario scenarioOf(SolveOptions options) throws InvalidPlanException {
        Scenario scenario = options.request().scenario();
        resolver().mustDeclare("variant", scenario.variant(), variants());
        return scenario;
    }
}
