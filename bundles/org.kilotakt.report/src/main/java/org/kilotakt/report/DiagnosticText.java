package org.kilotakt.report;

import java.util.Locale;
import java.util.Objects;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Location;
import org.kilotakt.model.result.PlainText;

/** A diagnostic as compilers print it, so that editors and CI systems can jump to its place. */
public final class DiagnosticText {
    private static final int WIDEST = 160;

    private DiagnosticText() {}

    public static String of(Diagnostic diagnostic) {
        Location at = diagnostic.location();
        String head = PlainText.safe(at + ": " + diagnostic.severity().name().toLowerCase(Locale.ROOT) + ": "
                + diagnostic.message() + " [" + diagnostic.code() + "]");
        String hint = PlainText.safe(Objects.requireNonNullElse(diagnostic.hint(), ""));
        if (at.length() == 0 || diagnostic.sourceLine().isEmpty()) {
            return hint.isEmpty() ? head : head + "\n    " + hint;
        }
        int from =
                at.column() > WIDEST * 3 / 4 ? Math.min(diagnostic.sourceLine().length(), at.column() - WIDEST / 2) : 0;
        String line = PlainText.safe(diagnostic
                .sourceLine()
                .substring(from, Math.min(diagnostic.sourceLine().length(), from + WIDEST)));
        int column = at.column() - 1 - from;
        String number = String.format(Locale.ROOT, "%5d", at.line());
        return head + "\n" + number + " | " + line + "\n" + " ".repeat(number.length()) + " | "
                + (" ".repeat(column) + "^".repeat(Math.max(1, Math.min(at.length(), line.length() - column))) + " "
                                + hint)
                        .stripTrailing();
    }
}
