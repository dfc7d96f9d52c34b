package org.kilotakt.language.syntax;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.kilotakt.language.plan.Condition;
import org.kilotakt.language.plan.Require;

/** A header in angle brackets, and the part of an element that each row's cell fills. */
public record CellPlaceholder(EObject element, EStructuralFeature feature, int index, Place place) {
    /** Those of the element itself, without its parts. */
    public static List<CellPlaceholder> in(EObject element) {
        if (!SourceText.of(element).hasCells()) {
            return List.of();
        }
        List<CellPlaceholder> placeholders = new ArrayList<>();
        for (EStructuralFeature feature : element.eClass().getEAllStructuralFeatures()) {
            if (feature instanceof EReference reference && reference.isContainment()
                    || element instanceof Require
                    || element instanceof Condition) {
                continue;
            }
            List<INode> nodes = NodeModelUtils.findNodesForFeature(element, feature);
            for (int index = 0; index < nodes.size(); index++) {
                Place place = new Place(
                        SourceText.of(element),
                        nodes.get(index).getOffset(),
                        nodes.get(index).getLength());
                if (place.isCell()) {
                    placeholders.add(new CellPlaceholder(element, feature, index, place));
                }
            }
        }
        return placeholders;
    }

    /** Those of the element and all its parts. */
    public static List<CellPlaceholder> under(EObject root) {
        return EcoreUtil2.eAllOfType(root, EObject.class).stream()
                .flatMap(element -> in(element).stream())
                .toList();
    }

    /** For a name that is made of several cells, that of each. */
    public List<String> headers() {
        return headersIn(header());
    }

    /** The parts of what {@link #header} gives. */
    public static List<String> headersIn(String header) {
        return header.indexOf('>') < 0 ? List.of(header) : List.of(header.split(">\\s*/\\s*<"));
    }

    public String header() {
        return place.text().substring(1, place.length() - 1);
    }

    public Place in(TableRow row) {
        return place.in(row);
    }
}
