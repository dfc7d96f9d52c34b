package org.kilotakt.language.ide;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.Import;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Text;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Location;

/**
 * What an editor shows about one version of a file's text. It gives out plain records, so that editors need no EMF. Its
 * methods are synchronized because Xtext resolves cross-references lazily, which changes the syntax tree.
 */
public final class PlanAnalysis {
    private final Path file;
    private final String text;
    private final OpenDocuments documents;
    private final PlanDocument document;
    private final Imports imports;
    private @Nullable List<Diagnostic> faults;

    /** @param text the file's content, which an editor may not have saved yet */
    public PlanAnalysis(Path file, String text) {
        this(file, text, OpenDocuments.EMPTY);
    }

    public PlanAnalysis(Path file, String text, OpenDocuments documents) {
        this.file = file;
        this.text = text;
        this.documents = documents.with(file, text);
        document = new PlanDocument(file, text, documents.unsaved());
        imports = new Imports(document.sources());
    }

    /** What may be typed at the cursor. It needs no analysis, since a text is seldom whole at that moment. */
    public static List<Proposal> proposals(Path file, String text, int offset, OpenDocuments documents) {
        return new Completion(file, text, offset, documents).proposals();
    }

    /** In the order of the text, without overlaps. */
    public synchronized List<Highlight> highlights() {
        return Colouring.of(syntax());
    }

    /** Broken declarations are left out. */
    public synchronized List<OutlineEntry> outline() {
        return PlanOutline.of(syntax());
    }

    public List<TextRange> folds() {
        return Folds.of(text);
    }

    /** The files that it imports, directly or not, as absolute paths. */
    public List<Path> imports() {
        return imports.files();
    }

    /** All that it may read: its own file, its imports and its data. Some may not exist. */
    public synchronized List<Path> files() {
        return document.files(List.of());
    }

    /**
     * The faults of the file and its imports. An imported file's first error is repeated at the import line. This reads
     * the plan's series, and so takes longer than the rest.
     */
    public synchronized List<Diagnostic> diagnostics() {
        if (faults == null) {
            List<Diagnostic> found = document.check();
            faults = Joined.lists(found, imports.errorsAtImportLines(found));
        }
        return faults;
    }

    public synchronized Optional<Hover> hover(int offset) {
        return Hovers.at(document, offset);
    }

    /** What the {@link Manual} is to explain. Unlike a hover, it is also found in a broken declaration. */
    public synchronized Optional<HelpTopic> helpTopic(int offset) {
        return HelpTopics.at(syntax(), text, offset);
    }

    /** It reads the tables' files. */
    public synchronized List<OutlineEntry> outlineWithRows() {
        return PlanOutline.withRows(document);
    }

    /** The data file whose path stands here, or the row that has made what is named here. */
    public synchronized Optional<Link> data(int offset) {
        return NameOccurrence.at(syntax(), offset)
                .flatMap(occurrence -> RowCopy.originOf(occurrence.target()).map(row -> link(occurrence.place(), row)))
                .or(() -> fileAt(
                        offset,
                        EcoreUtil2.eAllOfType(syntax(), Text.class).stream().map(Place::of)));
    }

    /** The name at the cursor, or the quoted file of an import, with where it leads. */
    public synchronized Optional<Link> definition(int offset) {
        Optional<Link> name = NameOccurrence.at(syntax(), offset)
                .flatMap(occurrence -> occurrence.declaration().map(target -> link(occurrence.place(), target)));
        return name.or(() -> fileAt(
                offset,
                Clauses.all(syntax().getDeclarations(), Import.class).stream()
                        .map(line -> Place.of(line, PlanPackage.eINSTANCE.getImport_File()))));
    }

    /** Where the name at the cursor is declared and used, also in the plans that import its file. */
    public synchronized List<NameUsage> usages(int offset) {
        return search(offset).map(NameUsages::all).orElse(List.of());
    }

    /** Refused unless every name in every plan that it touches keeps its meaning. */
    public synchronized Renaming rename(int offset, String name) {
        return search(offset)
                .map(usages -> usages.renamedTo(name))
                .orElse(new Renaming.Refused("The cursor is not on a name that a plan declares."));
    }

    /** For the faults at the cursor or, if there are none, for those of its line. */
    public synchronized List<Fix> fixes(int offset) {
        int line = document.sources().start().source().locate(offset, 0).line();
        List<Diagnostic> own = diagnostics().stream()
                .filter(fault -> fault.location().file().equals(file.toString()))
                .toList();
        List<Diagnostic> here = own.stream()
                .filter(fault -> TextRange.touches(fault.location(), offset))
                .toList();
        return (here.isEmpty() ? own.stream().filter(fault -> fault.location().line() == line) : here.stream())
                .flatMap(fault -> new Fixes(document.sources(), fault).all().stream())
                .distinct()
                .toList();
    }

    /** Empty if the text has a syntax error. */
    public synchronized Optional<List<Edit>> formatting() {
        return Formatting.of(document);
    }

    /** Of the machine or type that is declared around the cursor, or named at it. */
    public synchronized Optional<StateGraph> stateGraph(int offset) {
        return StateGraphs.at(syntax(), offset);
    }

    /** Of the series, or the {@code let} that varies over time, at the cursor. */
    public synchronized Optional<ValueOverTime> valueOverTime(int offset) {
        return ValuesOverTime.at(document, offset);
    }

    private Optional<NameUsages> search(int offset) {
        return NameOccurrence.at(syntax(), offset)
                .flatMap(NameOccurrence::declaration)
                .map(declaration -> new NameUsages(file, declaration, documents));
    }

    /** The existing file that the quoted path at the cursor names. */
    private static Optional<Link> fileAt(int offset, Stream<Place> paths) {
        return paths.filter(place -> TextRange.touches(place.location(), offset))
                .flatMap(place -> place
                        .source()
                        .resolve(place.text().replace("\"", ""))
                        .filter(Files::isRegularFile)
                        .map(OpenDocuments::identity)
                        .map(found -> link(place, Location.startOf(found.toString())))
                        .stream())
                .findFirst();
    }

    private static Link link(Place from, Location target) {
        return new Link(new TextRange(from.offset(), from.length()), target);
    }

    private Document syntax() {
        return document.sources().document();
    }
}
