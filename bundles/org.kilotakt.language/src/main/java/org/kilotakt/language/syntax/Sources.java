package org.kilotakt.language.syntax;

import static java.util.Objects.requireNonNull;

import com.google.inject.Injector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.eclipse.emf.ecore.util.InternalEList;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.Import;
import org.kilotakt.language.plan.PlanFactory;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.series.TextFiles;

/** A plan file and all that it imports, parsed. Not for use by two threads at once. */
public final class Sources {
    private static final int DEEPEST_IMPORT = 32;
    private static final int MOST_FILES = 500;
    /** In all files together. The syntax of this many takes about half of a 512 MB heap. */
    private static final int MOST_CHARACTERS = 2_000_000;
    /** No encoding takes more than four for a character. */
    public static final int MOST_BYTES = 4 * MOST_CHARACTERS;

    private final Injector services;
    private final XtextResourceSet resources;
    private final List<Document> documents = new ArrayList<>();
    private final Set<Path> seen = new HashSet<>();
    private final SourceText root;
    private final Document rows = PlanFactory.eINSTANCE.createDocument();
    private long characters;

    private final Map<Path, String> unsaved;

    /** @param unsaved texts that stand in for the files at these absolute, normalized paths */
    public Sources(Path file, String text, Map<Path, String> unsaved, Diagnostics diagnostics, Injector services) {
        this.services = services;
        resources = services.getInstance(XtextResourceSet.class);
        resources.getLoadOptions().put(Sources.class, this);
        this.unsaved = unsaved;
        root = SourceText.of(file, text);
        seen.add(identity(file));
        load(root, 0, diagnostics);
        Resource made = new ResourceImpl(URI.createURI("kilotakt:/rows"));
        made.getContents().add(rows);
        resources.getResources().add(made);
    }

    /** Those that a document is part of. */
    public static Sources of(Document document) {
        return (Sources) requireNonNull(
                document.eResource().getResourceSet().getLoadOptions().get(Sources.class));
    }

    /** One of Xtext's services for the language. */
    public <T> T service(Class<T> type) {
        return services.getInstance(type);
    }

    /** The start of the file that was opened, for what concerns the plan as a whole. */
    public Place start() {
        return new Place(root, 0, 0);
    }

    /** The file that was opened, without its broken declarations. */
    public Document document() {
        return documents.get(0);
    }

    /** The opened file, then its imports. */
    public List<Document> documents() {
        return List.copyOf(documents);
    }

    /** Adds what a table's rows declare. To be called before any name of its kind is looked up. */
    public void addFromRow(Declaration declaration) {
        ((InternalEList<Declaration>) rows.getDeclarations()).addUnique(declaration);
    }

    /** The declarations of a kind: the opened file's first, then those of its imports, then those from tables. */
    public <T extends Declaration> List<T> all(Class<T> kind) {
        return Stream.concat(documents.stream(), Stream.of(rows))
                .flatMap(document -> EcoreUtil2.typeSelect(document.getDeclarations(), kind).stream())
                .toList();
    }

    /** In the order of {@link #all}. */
    public List<String> namesOf(Class<? extends Declaration> kind) {
        return all(kind).stream().map(Labels::of).toList();
    }

    public <T extends Declaration> Optional<T> find(Class<T> kind, String name) {
        return all(kind).stream().filter(each -> Labels.of(each).equals(name)).findFirst();
    }

    /** Parses a text that sees the plan's names, and hands it to {@code user}. The plan does not see the text. */
    public <T> T withExtra(SourceText source, Diagnostics diagnostics, Function<Document, T> user) {
        Document document = parse(source, diagnostics);
        try {
            return user.apply(document);
        } finally {
            resources.getResources().remove(document.eResource());
        }
    }

    private void load(SourceText source, int depth, Diagnostics diagnostics) {
        characters += source.text().length();
        if (characters > MOST_CHARACTERS) {
            diagnostics.error(
                    DiagnosticCode.TOO_COMPLEX,
                    new Place(source, 0, 0),
                    "a plan and its imports have at most " + MOST_CHARACTERS + " characters",
                    "read long lists from files, with 'series' or 'table'");
            documents.add((Document) resource(source, "").getContents().get(0));
            return;
        }
        Document document = parse(source, diagnostics);
        documents.add(document);
        for (Import imported : EcoreUtil2.typeSelect(document.getDeclarations(), Import.class)) {
            Place place = Place.of(imported, PlanPackage.eINSTANCE.getImport_File());
            Path file = source.resolve(imported.getFile()).orElse(null);
            if (file == null) {
                diagnostics.error(DiagnosticCode.UNREADABLE_FILE, place, place.quote() + " is not a file name");
                continue;
            }
            if (seen.contains(identity(file))) {
                continue;
            }
            if (depth >= DEEPEST_IMPORT || documents.size() >= MOST_FILES) {
                diagnostics.error(
                        DiagnosticCode.TOO_COMPLEX,
                        place,
                        "a plan has at most " + MOST_FILES + " files, and imports at most " + DEEPEST_IMPORT + " deep");
                return;
            }
            try {
                String draft = unsaved.get(file.toAbsolutePath().normalize());
                String text = draft != null ? draft : TextFiles.read(file, MOST_BYTES);
                seen.add(identity(file));
                load(SourceText.of(file, text), depth + 1, diagnostics);
            } catch (IOException e) {
                diagnostics.error(
                        DiagnosticCode.UNREADABLE_FILE,
                        place,
                        imported.getFile() + " " + e.getMessage(),
                        "looked for " + file.toAbsolutePath().normalize());
            }
        }
    }

    private Document parse(SourceText source, Diagnostics diagnostics) {
        List<Lexeme> words = Lexeme.split(source.text());
        XtextResource resource =
                resource(source, NestingLimit.isShallow(source, words, diagnostics) ? source.text() : "");
        if (resource.getParseResult().hasSyntaxErrors()) {
            int offset = resource.getParseResult()
                    .getSyntaxErrors()
                    .iterator()
                    .next()
                    .getOffset();
            // Dropped, not parsed again: unloading a long plan takes as long as parsing it.
            Function<String, XtextResource> replace = text -> {
                resources.getResources().remove(resources.getResources().size() - 1);
                return resource(source, text);
            };
            if (UnreadableText.report(source, diagnostics)
                    || !new SyntaxRepair(source, diagnostics, new ExpectedTokens(this))
                            .repair(
                                    words,
                                    offset,
                                    text -> !replace.apply(text)
                                            .getParseResult()
                                            .hasSyntaxErrors())) {
                replace.apply("");
            }
            resource = (XtextResource)
                    resources.getResources().get(resources.getResources().size() - 1);
        } else {
            ForeignNumbers.check(source, words, diagnostics);
        }
        return (Document) resource.getContents().get(0);
    }

    private XtextResource resource(SourceText source, String text) {
        XtextResource resource = (XtextResource) resources.createResource(
                URI.createURI("kilotakt:/" + resources.getResources().size() + ".plan"));
        resource.eAdapters().add(source);
        try {
            resource.reparse(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return resource;
    }

    private static Path identity(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            return file.toAbsolutePath().normalize();
        }
    }
}
