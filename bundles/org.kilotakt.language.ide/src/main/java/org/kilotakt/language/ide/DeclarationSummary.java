package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.Place;

/** A declaration in a few lines, as its author wrote it. */
final class DeclarationSummary {
    private static final int MOST_LINES = 12;
    private static final int WIDEST = 140;

    private DeclarationSummary() {}

    static String kindOf(EObject declaration) {
        return declaration.eClass() == PlanPackage.eINSTANCE.getParameter()
                ? "parameter"
                : Clauses.keyword(declaration);
    }

    /** Its text, below the comment lines that stand directly above it. */
    static String of(EObject declaration) {
        Place place = Place.of(declaration);
        if (declaration.eClass() == PlanPackage.eINSTANCE.getParameter()) {
            return "parameter " + place.text() + " of type "
                    + Place.nameOf(declaration.eContainer()).text();
        }
        String text = place.source().text();
        List<String> above = new ArrayList<>(
                text.substring(0, Lines.start(text, place.offset())).lines().toList());
        List<String> lines = new ArrayList<>((Lines.indent(text, place.offset()) + place.text())
                .stripIndent()
                .lines()
                .toList());
        for (int i = above.size() - 1; i >= 0 && above.get(i).strip().startsWith("//"); i--) {
            lines.add(0, above.get(i).strip());
        }
        return lines.stream()
                        .limit(MOST_LINES)
                        .map(line -> line.length() > WIDEST ? line.substring(0, WIDEST) + "…" : line)
                        .collect(Collectors.joining("\n"))
                + (lines.size() > MOST_LINES ? "\n…" : "");
    }
}
