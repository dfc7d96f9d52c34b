package org.kilotakt.language.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.kilotakt.language.PlanStandaloneSetup;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.Import;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.series.TextFiles;

/** A plan file and all that it imports, parsed. Not for use by two threads at once. */
public final class Sources {
    /** Deeper nesting than anyone writes, and well below what overflows the parser's stack. */
    private static final int DEEPEST_NESTING = 100;

    private static final Set<String> LINKS = Set.of("-", "+", "*", "/", "^", "if");

    private final XtextResourceSet resources = PlanStandaloneSetup.injector().getInstance(XtextResourceSet.class);
    private final List<Document> documents = new ArrayList<>();
    private final Set<Path> seen = new HashSet<>();
    private final SourceText root;

    private final Map<Path, String> unsaved;

    /** @param unsaved texts that stand in for the files at these absolute, normalized paths */
    public Sources(Path file, String text, Map<Path, String> unsaved, Diagnostics diagnostics) {
        this.unsaved = unsaved;
        root = SourceText.of(file, text);
        seen.add(identity(file));
        load(root, diagnostics);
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

    /** The declarations of a kind: the opened file's first, then those of its imports. */
    public <T extends Declaration> List<T> all(Class<T> kind) {
        return documents.stream()
                .flatMap(document -> EcoreUtil2.typeSelect(document.getDeclarations(), kind).stream())
                .toList();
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

    private void load(SourceText source, Diagnostics diagnostics) {
        Document document = parse(source, diagnostics);
        documents.add(document);
        for (Import imported : EcoreUtil2.typeSelect(document.getDeclarations(), Import.class)) {
            Place place = Place.of(imported, PlanPackage.Literals.IMPORT__FILE);
            Path file = source.resolve(imported.getFile()).orElse(null);
            if (file == null) {
                diagnostics.error(Code.UNREADABLE_FILE, place, place.quote() + " is not a file name");
                continue;
            }
            try {
                String draft = unsaved.get(file.toAbsolutePath().normalize());
                String text = draft != null ? draft : TextFiles.decode(Files.readAllBytes(file));
                if (seen.add(identity(file))) {
                    load(SourceText.of(file, text), diagnostics);
                }
            } catch (IOException e) {
                diagnostics.error(
                        Code.UNREADABLE_FILE,
                        place,
                        imported.getFile() + " " + TextFiles.whyUnreadable(file),
                        "looked for " + file.toAbsolutePath().normalize());
            }
        }
    }

    private Document parse(SourceText source, Diagnostics diagnostics) {
        XtextResource resource = resource(source, checkNesting(source, diagnostics) ? source.text() : "");
        if (resource.getParseResult().hasSyntaxErrors()) {
            // Dropped, not parsed again: unloading a long plan takes as long as parsing it.
            resources.getResources().remove(resource);
            resource = resource(source, new SyntaxRepair(source, diagnostics).repair());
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

    /** The parser descends once per bracket, sign, power and branch. */
    private static boolean checkNesting(SourceText source, Diagnostics diagnostics) {
        int brackets = 0;
        int chain = 0;
        for (Word word : Word.split(source.text())) {
            brackets = word.is("(") ? brackets + 1 : word.is(")") ? Math.max(0, brackets - 1) : brackets;
            chain = word.is("=") || word.is("{") || word.is("}") || word.is(",")
                    ? 0
                    : LINKS.contains(word.text()) ? chain + 1 : chain;
            if (brackets > DEEPEST_NESTING || chain > 4 * DEEPEST_NESTING) {
                diagnostics.error(
                        Code.TOO_COMPLEX,
                        new Place(source, word.offset(), word.text().length()),
                        "this expression is too long or nested too deeply",
                        "name its parts with 'let'");
                return false;
            }
        }
        return true;
    }

    private static Path identity(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            return file.toAbsolutePath().normalize();
        }
    }
}
