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
import org.kilotakt.language.syntax.BlankedText;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.SourceText;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.model.Diagnostic;

/**
 * Finds the errors that others hide. Each layer of checks needs those before it to pass, so the faulty parts are blanked
 * out and the rest is checked again. An error that the blanking itself may have caused is not reported.
 */
final class HiddenFaults {
    private static final int MOST_ROUNDS = 5;

    /** Such an error rests only on its line, and on what that names. */
    private static final Set<String> OF_ONE_LINE = Stream.of(
                    DiagnosticCode.UNKNOWN_NAME,
                    DiagnosticCode.DUPLICATE_NAME,
                    DiagnosticCode.REPEATED,
                    DiagnosticCode.UNKNOWN_UNIT,
                    DiagnosticCode.UNIT_MISMATCH,
                    DiagnosticCode.OUT_OF_RANGE,
                    DiagnosticCode.WRONG_LENGTH,
                    DiagnosticCode.INVALID_TIME,
                    DiagnosticCode.UNREADABLE_FILE,
                    DiagnosticCode.SERIES_COLUMN,
                    DiagnosticCode.SERIES_CONTENT,
                    DiagnosticCode.SERIES_GAP,
                    DiagnosticCode.TABLE_COLUMN,
                    DiagnosticCode.TABLE_CONTENT)
            .map(DiagnosticCode::key)
            .collect(Collectors.toSet());

    /** The first check finds all syntax errors, and a cell seems misplaced only because its table was blanked out. */
    private static final Set<String> NEVER_HIDDEN =
            Set.of(DiagnosticCode.SYNTAX.key(), DiagnosticCode.MISPLACED_NAME.key());

    private final Path file;
    private final Map<String, BlankedText> texts = new LinkedHashMap<>();

    HiddenFaults(Path file, Sources sources) {
        this.file = file;
        for (Document document : sources.documents()) {
            SourceText source = SourceText.of(document);
            texts.put(
                    source.name(),
                    new BlankedText(
                            source.text(),
                            NodeModelUtils.getNode(document).getRootNode().getText(),
                            sources));
        }
    }

    List<Diagnostic> behind(List<Diagnostic> known) {
        List<Diagnostic> found = new ArrayList<>();
        List<Diagnostic> errors = known.stream()
                .filter(fault -> fault.isError() && !fault.code().equals(DiagnosticCode.SYNTAX.key()))
                .toList();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            errors.forEach(error -> textOf(error)
                    .ifPresent(text -> text.leaveOut(error.location().offset())));
            PlanDocument rest = rest();
            errors = rest.firstFaults().stream().filter(Diagnostic::isError).toList();
            Set<String> lost = texts.values().stream()
                    .flatMap(text -> text.lostWords().stream())
                    .collect(Collectors.toSet());
            if (rest.isWellFormed() && texts.values().stream().anyMatch(BlankedText::hasLostRoutine)) {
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

    private static boolean isGenuine(Diagnostic error, BlankedText text, Set<String> lost, boolean structural) {
        int offset = error.location().offset();
        return OF_ONE_LINE.contains(error.code())
                ? Collections.disjoint(text.lineAt(offset), lost)
                : structural
                        && !NEVER_HIDDEN.contains(error.code())
                        && Collections.disjoint(text.declarationAt(offset), lost);
    }

    private boolean isLostName(Diagnostic error) {
        return error.code().equals(DiagnosticCode.UNKNOWN_NAME.key())
                && textOf(error)
                        .map(text -> text.at(error.location()))
                        .filter(name -> texts.values().stream().anyMatch(text -> text.mayDeclare(name)))
                        .isPresent();
    }

    private Optional<BlankedText> textOf(Diagnostic error) {
        return Optional.ofNullable(texts.get(error.location().file()));
    }

    private PlanDocument rest() {
        Map<Path, String> imports = new HashMap<>();
        texts.forEach((name, text) -> imports.put(Path.of(name).toAbsolutePath().normalize(), text.text()));
        return new PlanDocument(file, texts.values().iterator().next().text(), imports);
    }
}
