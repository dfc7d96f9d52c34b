package org.kilotakt.language.syntax;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Location;

/**
 * A stretch of a source text.
 *
 * @param row what its cells stand for, inside a table
 */
public record Place(
        SourceText source, int offset, int length, @Nullable TableRow row) {
    private static final Pattern CELL = Pattern.compile("\"[^\"]*\"|<([^>]+)>");

    public Place(SourceText source, int offset, int length) {
        this(source, offset, length, null);
    }

    public static Place of(EObject element) {
        return find(element, null, 0);
    }

    public static Place of(EObject element, EStructuralFeature feature) {
        return of(element, feature, 0);
    }

    public static Place of(EObject element, EStructuralFeature feature, int index) {
        return find(element, feature, index);
    }

    /** Only the name, so that a marker does not cover a whole body. */
    public static Place nameOf(EObject element) {
        EStructuralFeature name = element.eClass().getEStructuralFeature("name");
        return name == null ? of(element) : of(element, name);
    }

    private static Place find(EObject element, @Nullable EStructuralFeature feature, int index) {
        RowCopy copy = RowCopy.of(element);
        if (copy != null) {
            return copy.template().place(feature, index).in(copy.row());
        }
        List<INode> nodes = feature == null ? List.of() : NodeModelUtils.findNodesForFeature(element, feature);
        INode node = index < nodes.size() ? nodes.get(index) : NodeModelUtils.findActualNodeFor(element);
        return new Place(SourceText.of(element), node.getOffset(), node.getLength());
    }

    /** The same stretch of text, with the cells of another row, or of none. */
    public Place in(@Nullable TableRow other) {
        return new Place(source, offset, length, other);
    }

    public Location location() {
        return source.locate(offset, length);
    }

    public String text() {
        return source.text().substring(offset, offset + length);
    }

    /** The text as a message may quote it. */
    public String quote() {
        String line = filledText().replaceAll("\\s+", " ");
        return line.length() > 40 ? "this" : line;
    }

    /** With its row's cells in place of their headers. */
    public String filledText() {
        TableRow filled = row;
        return filled == null
                ? text()
                : CELL.matcher(text())
                        .replaceAll(cell -> Matcher.quoteReplacement(
                                cell.group(1) == null ? cell.group() : filled.cell(cell.group(1))));
    }

    /** How a message at {@code other} refers to this place. */
    public String seenFrom(Place other) {
        return cell().orElseGet(() -> (source == other.source ? "line " : source.name() + ", line ")
                + location().line());
    }

    /** Whether this is a header in angle brackets. */
    public boolean isCell() {
        return source.text().startsWith("<", offset);
    }

    /** Where in a table its first cell is. */
    Optional<String> cell() {
        TableRow filled = row;
        return filled == null
                ? Optional.empty()
                : CELL.matcher(text())
                        .results()
                        .map(cell -> cell.group(1))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(filled::place);
    }
}
