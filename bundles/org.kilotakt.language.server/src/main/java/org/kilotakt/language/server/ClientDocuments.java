package org.kilotakt.language.server;

import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.kilotakt.language.ide.OpenDocuments;
import org.kilotakt.language.ide.PlanAnalysis;
import org.kilotakt.model.Location;

/** The plans that the client has open, as it has them. For one thread. */
final class ClientDocuments {
    private final Map<Path, Buffer> open = new LinkedHashMap<>();
    private final Map<Path, PlanAnalysis> analyses = new HashMap<>();
    private List<Path> folders = List.of();

    /** @param uri as the client spells it */
    record Buffer(String uri, Path file, String text, PositionMapper positions) {}

    /** Empty for a text that has no file, such as one that was never saved. */
    static Optional<Path> fileOf(String uri) {
        try {
            return uri.startsWith("file:")
                    ? Optional.of(Path.of(URI.create(URI.create(uri.replaceFirst("(?i)^file://localhost/", "file:///"))
                                    .toASCIIString()))
                            .normalize())
                    : Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    void searchIn(List<Path> roots) {
        folders = roots;
    }

    void put(String uri, String text) {
        fileOf(uri).ifPresent(file -> open.put(file, new Buffer(uri, file, text, new PositionMapper(text))));
        forget();
    }

    void remove(String uri) {
        fileOf(uri).ifPresent(open::remove);
        forget();
    }

    /** Any file may be an import or a table of any plan. */
    void forget() {
        analyses.clear();
    }

    Optional<Buffer> at(String uri) {
        return fileOf(uri).map(open::get);
    }

    OpenDocuments documents() {
        Map<Path, String> texts = new HashMap<>();
        open.forEach((file, buffer) -> texts.put(file, buffer.text()));
        return new OpenDocuments(texts, folders);
    }

    PlanAnalysis analysis(Buffer buffer) {
        return analyses.computeIfAbsent(buffer.file(), file -> new PlanAnalysis(file, buffer.text(), documents()));
    }

    /** An open file as the client has it, and another as it is saved. */
    Buffer any(Path path) {
        Path file = path.toAbsolutePath().normalize();
        return Optional.ofNullable(open.get(file)).orElseGet(() -> {
            String text = OpenDocuments.EMPTY.textOf(file).orElse("");
            return new Buffer(file.toUri().toString(), file, text, new PositionMapper(text));
        });
    }

    org.eclipse.lsp4j.Location locate(Location place) {
        Buffer buffer = any(Path.of(place.file()));
        return new org.eclipse.lsp4j.Location(buffer.uri(), buffer.positions().range(place));
    }

    /** An import's faults show at its import line, and in its own buffer if that is open. */
    List<PublishDiagnosticsParams> faults() {
        return open.values().stream()
                .map(buffer -> new PublishDiagnosticsParams(
                        buffer.uri(),
                        analysis(buffer).diagnostics().stream()
                                .filter(fault -> fault.location()
                                        .file()
                                        .equals(buffer.file().toString()))
                                .map(fault -> ProtocolTypes.diagnostic(fault, buffer.positions()))
                                .toList()))
                .toList();
    }
}
