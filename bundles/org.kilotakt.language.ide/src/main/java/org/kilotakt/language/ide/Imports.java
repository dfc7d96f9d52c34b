package org.kilotakt.language.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kilotakt.language.plan.Import;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.SourceText;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.model.Diagnostic;

/** The files that a plan imports, directly or not, and the line of the plan through which each comes in. */
final class Imports {
    private final Map<Path, Import> entrances = new LinkedHashMap<>();

    Imports(Sources sources) {
        SourceText root = SourceText.of(sources.document());
        // A file's imports are listed after the import that loaded it, so its own entrance is known by then.
        for (Import line : sources.all(Import.class)) {
            SourceText importer = SourceText.of(line);
            Import entrance = importer == root ? line : entrances.get(identity(importer.name()));
            if (entrance != null) {
                importer.resolve(line.getFile())
                        .ifPresent(file -> entrances.putIfAbsent(OpenDocuments.identity(file), entrance));
            }
        }
        entrances.remove(identity(root.name()));
    }

    List<Path> files() {
        return List.copyOf(entrances.keySet());
    }

    /** For each imported file with errors, an error at its import line: else the plan would look sound. */
    List<Diagnostic> echoes(List<Diagnostic> diagnostics) {
        List<Diagnostic> echoes = new ArrayList<>();
        entrances.forEach((file, entrance) -> diagnostics.stream()
                .filter(fault ->
                        fault.isError() && identity(fault.location().file()).equals(file))
                .findFirst()
                .ifPresent(fault -> echoes.add(echo(fault, file, entrance))));
        return echoes;
    }

    private static Diagnostic echo(Diagnostic fault, Path file, Import entrance) {
        return new Diagnostic(
                fault.severity(),
                fault.code(),
                "in " + file.getFileName() + ", line " + fault.location().line() + ": " + fault.message(),
                null,
                Place.of(entrance, PlanPackage.eINSTANCE.getImport_File()).location(),
                Place.of(entrance).text());
    }

    private static Path identity(String file) {
        return OpenDocuments.identity(Path.of(file));
    }
}
