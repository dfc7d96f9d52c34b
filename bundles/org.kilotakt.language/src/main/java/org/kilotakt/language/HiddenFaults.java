package org.kilotakt.language;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Redaction;
import org.kilotakt.language.source.SourceText;
import org.kilotakt.language.source.Sources;
import org.kilotakt.model.Diagnostic;

/**
 * Finds the errors that others hide. Each layer of checks needs those before it to pass, so the faulty parts are blanked
 * out and the rest is checked again. An error that the blanking itself may have caused is not reported.
 */
final class HiddenFaults {
    private static final int MOST_ROUNDS = 5;

    /** Such an error rests only on its line, and on what that names. */
    private static final Set<String> OF_ONE_LINE = Stream.of(
                    Code.UNKNOWN_NAME,
                    Code.DUPLICATE_NAME,
                    Code.REPEATED,
                    Code.UNKNOWN_UNIT,
                    Code.UNIT_MISMATCH,
                    Code.OUT_OF_RANGE,
                    Code.WRONG_LENGTH,
                    Code.INVALID_TIME,
                    Code.UNREADABLE_FILE,
                    Code.SERIES_COLUMN,
                    Code.SERIES_CONTENT,
                    Code.SERIES_GAP,
                    Code.TABLE_COLUMN,
                    Code.TABLE_CONTENT)
            .map(Code::key)
            .collect(Collectors.toSet());

    /** Syntax errors are all known at first, and cells lose their place only with their table. */
    private static final Set<String> NEVER_HIDDEN = Set.of(Code.SYNTAX.key(), Code.MISPLACED_NAME.key());

    private final Path file;
    private final Map<String, Redaction> texts = new LinkedHashMap<>();

    HiddenFaults(Path file, Sources sources) {
        this.file = file;
        for (Document document : sources.documents()) {
            SourceText source = SourceText.of(document);
            texts.put(
                    source.name(),
                    new Redaction(
                            source.text(),
                            NodeModelUtils.getNode(document).getRootNode().getText()));
        }
    }

    List<Diagnostic> behind(List<Diagnostic> known) {
        List<Diagnostic> found = new ArrayList<>();
        List<Diagnostic> errors = known.stream()
                .filter(fault -> fault.isError() && !fault.code().equals(Code.SYNTAX.key()))
                .toList();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            errors.forEach(error -> textOf(error)
                    .ifPresent(text -> text.leaveOut(error.location().offset())));
            PlanDocument rest = rest();
            errors = rest.firstFaults().stream().filter(Diagnostic::isError).toList();
            Set<String> lost = texts.values().stream()
                    .flatMap(text -> text.lostWords().stream())
                    .collect(Collectors.toSet());
            if (rest.isWellFormed() && texts.values().stream().anyMatch(Redaction::hasLostRoutine)) {
                break;
            }
            errors.stream()
                    .filter(error -> !isLostName(error))
                    .filter(error -> textOf(error)
                            .filter(text -> isGenuine(error, text, lost, !rest.isWellFormed()))
                            .isPresent())
                    .forEach(found::add);
            if (rest.isWellFormed()) {
                break;
            }
        }
        return found;
    }

    private static boolean isGenuine(Diagnostic error, Redaction text, Set<String> lost, boolean structural) {
        int offset = error.location().offset();
        return OF_ONE_LINE.contains(error.code())
                ? Collections.disjoint(text.lineAt(offset), lost)
                : structural
                        && !NEVER_HIDDEN.contains(error.code())
                        && Collections.disjoint(text.declarationAt(offset), lost);
    }

    private boolean isLostName(Diagnostic error) {
        return error.code().equals(Code.UNKNOWN_NAME.key())
                && textOf(error)
                        .map(text -> text.at(error.location()))
                        .filter(name -> texts.values().stream().anyMatch(text -> text.mayDeclare(name)))
                        .isPresent();
    }

    private Optional<Redaction> textOf(Diagnostic error) {
        return Optional.ofNullable(texts.get(error.location().file()));
    }

    private PlanDocument rest() {
        Map<Path, String> imports = new HashMap<>();
        texts.forEach((name, text) -> imports.put(Path.of(name).toAbsolutePath().normalize(), text.text()));
        return new PlanDocument(file, texts.values().iterator().next().text(), imports);
    }
}
