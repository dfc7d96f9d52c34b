package org.kilotakt.language.syntax;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Location;

/** Collects errors and warnings, each once: a type's body is lowered again for each of its machines. */
public final class Diagnostics implements Reporter {
    private static final int MOST_ROWS = 5;

    private final Map<List<Object>, Diagnostic> found = new LinkedHashMap<>();
    private final Map<List<Object>, Set<String>> faultyRows = new HashMap<>();
    private boolean erred;

    @Override
    public Diagnostics diagnostics() {
        return this;
    }

    public void add(Diagnostic diagnostic) {
        erred |= diagnostic.isError();
        found.putIfAbsent(
                List.of(diagnostic.severity(), diagnostic.code(), diagnostic.location(), diagnostic.message()),
                diagnostic);
    }

    public boolean hasErrors() {
        return erred;
    }

    /** File by file, in the order of the text. */
    public List<Diagnostic> list() {
        List<String> files = found.values().stream()
                .map(each -> each.location().file())
                .distinct()
                .toList();
        return found.values().stream()
                .sorted(Comparator.<Diagnostic>comparingInt(
                                each -> files.indexOf(each.location().file()))
                        .thenComparingInt(each -> each.location().offset()))
                .toList();
    }

    void add(Diagnostic.Severity severity, DiagnosticCode code, Place place, String message, @Nullable String hint) {
        Location location = place.location();
        String text = message;
        Optional<String> cell = place.cell();
        if (cell.isPresent()) {
            Set<String> rows = faultyRows.computeIfAbsent(List.of(severity, code, location), key -> new HashSet<>());
            if (rows.size() < MOST_ROWS) {
                rows.add(cell.get());
            }
            if (!rows.contains(cell.get())) {
                add(severity, code, place.in(null), "more rows have this fault", null);
                return;
            }
            text = cell.get() + ": " + message;
        }
        add(new Diagnostic(
                severity, code.key(), text, hint, location, place.source().line(location.line())));
    }
}
