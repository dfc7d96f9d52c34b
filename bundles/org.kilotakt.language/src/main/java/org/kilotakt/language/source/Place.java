package org.kilotakt.language.source;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.kilotakt.model.Location;

/** A stretch of a source text. */
public record Place(SourceText source, int offset, int length) {

    public static Place of(EObject element) {
        return of(element, NodeModelUtils.findActualNodeFor(element));
    }

    public static Place of(EObject element, EStructuralFeature feature) {
        return of(element, feature, 0);
    }

    public static Place of(EObject element, EStructuralFeature feature, int index) {
        List<INode> nodes = NodeModelUtils.findNodesForFeature(element, feature);
        return index < nodes.size() ? of(element, nodes.get(index)) : of(element);
    }

    /** Only the name, so that a marker does not cover a whole body. */
    public static Place nameOf(EObject element) {
        EStructuralFeature name = element.eClass().getEStructuralFeature("name");
        return name == null ? of(element) : of(element, name);
    }

    private static Place of(EObject element, INode node) {
        return new Place(SourceText.of(element), node.getOffset(), node.getLength());
    }

    public Location location() {
        return source.locate(offset, length);
    }

    public String text() {
        return source.text().substring(offset, offset + length);
    }

    /** The text as a message may quote it. */
    public String quote() {
        String line = text().replaceAll("\\s+", " ");
        return line.length() > 40 ? "this" : line;
    }

    /** How a message at {@code other} refers to this place. */
    public String seenFrom(Place other) {
        return (source == other.source ? "line " : source.name() + ", line ")
                + location().line();
    }
}
