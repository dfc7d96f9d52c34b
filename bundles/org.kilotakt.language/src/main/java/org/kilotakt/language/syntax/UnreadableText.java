package org.kilotakt.language.syntax;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Texts whose syntax errors have one cause outside the language: a merge conflict, or an encoding that was not recognized. */
final class UnreadableText {
    private static final Pattern MARKER = Pattern.compile("(?m)^(?:([<>|])\\1{6}(?: .*)?|={7})$");

    private UnreadableText() {}

    /** Returns whether it has reported a cause. */
    static boolean report(SourceText source, Diagnostics diagnostics) {
        return reportEncoding(source, diagnostics) || reportConflicts(source, diagnostics);
    }

    private static boolean reportEncoding(SourceText source, Diagnostics diagnostics) {
        int zero = source.text().indexOf(0);
        boolean utf16 = zero == 0 || zero == 1;
        if (utf16) {
            diagnostics.error(
                    DiagnosticCode.SYNTAX,
                    new Place(source, 0, 1),
                    "this file seems to be UTF-16 without a byte order mark",
                    "save it as UTF-8");
        }
        return utf16;
    }

    private static boolean reportConflicts(SourceText source, Diagnostics diagnostics) {
        boolean open = false;
        List<MatchResult> markers = MARKER.matcher(source.text()).results().toList();
        for (MatchResult marker : markers) {
            if (!open) {
                diagnostics.error(
                        DiagnosticCode.SYNTAX,
                        new Place(source, marker.start(), marker.group().length()),
                        "this is a merge conflict that has not been resolved",
                        "keep the lines that you want, and delete those with <<<<<<<, ======= and >>>>>>>");
            }
            open = marker.group().startsWith("<") || open && !marker.group().startsWith(">");
        }
        return !markers.isEmpty();
    }
}
