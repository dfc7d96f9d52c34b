package org.kilotakt.language.syntax;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The lines that git leaves around a merge conflict. */
final class MergeMarkers {
    private static final Pattern MARKER = Pattern.compile("(?m)^(?:([<>|])\\1{6}(?: .*)?|={7})$");

    private MergeMarkers() {}

    /** Reports each conflict once. Returns whether there is any. */
    static boolean report(SourceText source, Diagnostics diagnostics) {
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
