package org.kilotakt.language.syntax;

import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Diagnostic;

/** Takes errors and warnings about an element of a plan, or about a stretch of its text. */
public interface Reporter {
    Diagnostics diagnostics();

    default void error(DiagnosticCode code, EObject element, String message) {
        error(code, Place.of(element), message, null);
    }

    default void error(DiagnosticCode code, EObject element, String message, @Nullable String hint) {
        error(code, Place.of(element), message, hint);
    }

    default void error(DiagnosticCode code, Place place, String message) {
        error(code, place, message, null);
    }

    default void error(DiagnosticCode code, Place place, String message, @Nullable String hint) {
        diagnostics().add(Diagnostic.Severity.ERROR, code, place, message, hint);
    }

    default void warning(DiagnosticCode code, EObject element, String message) {
        warning(code, Place.of(element), message, null);
    }

    default void warning(DiagnosticCode code, EObject element, String message, @Nullable String hint) {
        warning(code, Place.of(element), message, hint);
    }

    default void warning(DiagnosticCode code, Place place, String message) {
        warning(code, place, message, null);
    }

    default void warning(DiagnosticCode code, Place place, String message, @Nullable String hint) {
        diagnostics().add(Diagnostic.Severity.WARNING, code, place, message, hint);
    }
}
