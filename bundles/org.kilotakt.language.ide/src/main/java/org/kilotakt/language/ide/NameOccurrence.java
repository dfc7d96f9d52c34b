package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.Predefined;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.model.Location;

/** A name in the text, and the declaration that it stands for or belongs to. */
record NameOccurrence(Place place, EObject target) {
    /** In the order of the text. A name that nothing declares has a proxy as its target. */
    static List<NameOccurrence> in(EObject root) {
        List<NameOccurrence> occurrences = new ArrayList<>();
        for (EObject element : EcoreUtil2.eAllOfType(root, EObject.class)) {
            if (RowCopy.marks(element)) {
                continue;
            }
            if (element.eClass().getEStructuralFeature("name") != null) {
                occurrences.add(new NameOccurrence(Place.nameOf(element), element));
            }
            for (EReference reference : element.eClass().getEAllReferences()) {
                if (reference.isContainment() || !element.eIsSet(reference)) {
                    continue;
                }
                List<?> targets =
                        reference.isMany() ? (List<?>) element.eGet(reference) : List.of(element.eGet(reference));
                for (int i = 0; i < targets.size(); i++) {
                    occurrences.add(new NameOccurrence(Place.of(element, reference, i), (EObject) targets.get(i)));
                }
            }
        }
        occurrences.removeIf(occurrence -> occurrence.place.isCell());
        occurrences.sort(Comparator.comparingInt(occurrence -> occurrence.place.offset()));
        return occurrences;
    }

    static List<NameOccurrence> in(Sources sources) {
        return sources.documents().stream()
                .flatMap(document -> in(document).stream())
                .toList();
    }

    static Optional<NameOccurrence> at(Document document, int offset) {
        return declarationsAt(document, offset)
                .flatMap(declaration -> in(declaration).stream())
                .filter(occurrence -> TextRange.touches(occurrence.place.location(), offset))
                .findFirst();
    }

    static Stream<Declaration> declarationsAt(Document document, int offset) {
        return document.getDeclarations().stream()
                .filter(each -> TextRange.touches(Place.of(each).location(), offset));
    }

    /** Where the name is declared, unless it is unknown or predefined. */
    Optional<Location> declaration() {
        return target.eIsProxy() || target instanceof Predefined
                ? Optional.empty()
                : Optional.of(absolute(Place.nameOf(target)));
    }

    Location location() {
        return absolute(place);
    }

    /** Importers spell a file's path differently. */
    private static Location absolute(Place place) {
        Location at = place.location();
        return new Location(OpenDocuments.fileOf(at).toString(), at.line(), at.column(), at.offset(), at.length());
    }
}
