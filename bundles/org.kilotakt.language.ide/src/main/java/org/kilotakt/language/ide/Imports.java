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
    private final Map<Path, Import> importLines = new LinkedHashMap<>();

    Imports(Sources sources) {
        SourceText root = SourceText.of(sources.document());
        // A file's imports are listed after the import that loaded it, so its own import line is known by then.
        for (Import line : sources.all(Import.class)) {
            SourceText importer = SourceText.of(line);
            Import importLine = importer == root ? line : importLines.get(identity(importer.name()));
            if (importLine != null) {
                importer.resolve(line.getFile())
                        .ifPresent(file -> importLines.putIfAbsent(OpenDocuments.identity(file), importLine));
            }
        }
        importLines.remove(identity(root.name()));
    }

    List<Path> files() {
        return List.copyOf(importLines.keySet());
    }

    /** For each imported file with errors, an error at its import line: else the plan would look sound. */
    List<Diagnostic> errorsAtImportLines(List<Diagnostic> diagnostics) {
        List<Diagnostic> errors = new ArrayList<>();
        importLines.forEach((file, importLine) -> diagnostics.stream()
                .filter(fault ->
                        fault.isError() && identity(fault.location().file()).equals(file))
                .findFirst()
                .ifPresent(fault -> errors.add(atImportLine(fault, file, importLine))));
        return errors;
    }

    private static Diagnostic atImportLine(Diagnostic fault, Path file, Import importLine) {
        return new Diagnostic(
                fault.severity(),
                fault.code(),
                "in " + file.getFileName() + ", line " + fault.location().line() + ": " + fault.message(),
                null,
                Place.of(importLine, PlanPackage.eINSTANCE.getImport_File()).location(),
                Place.of(importLine).text());
    }

    private static Path identity(String file) {
        return OpenDocuments.identity(Path.of(file));
    }
}
