package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.ItemDecl;
import org.kilotakt.language.plan.LetOverride;
import org.kilotakt.language.plan.Makes;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.Removable;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.plan.StationDecl;
import org.kilotakt.language.plan.TableDecl;
import org.kilotakt.language.plan.Without;
import org.kilotakt.language.plan.WorkerDecl;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.model.Location;
import org.kilotakt.model.Scenario;

/** A file's declarations in the order written, each with the parts that a planner looks for. */
final class PlanOutline {
    private static final int LONGEST_LABEL = 48;
    private static final int MOST_ROWS = 1000;
    private static final List<Class<?>> PARTS = List.of(
            StateDecl.class,
            Makes.class,
            OperationClause.class,
            OrderClause.class,
            LetOverride.class,
            Without.class,
            ItemDecl.class,
            StationDecl.class,
            WorkerDecl.class,
            Removable.class);

    private PlanOutline() {}

    static List<OutlineEntry> of(Document document) {
        return document.getDeclarations().stream().map(PlanOutline::entry).toList();
    }

    /** With the first rows of each table below it. */
    static List<OutlineEntry> withRows(PlanDocument plan) {
        return plan.sources().document().getDeclarations().stream()
                .map(declaration -> declaration instanceof TableDecl table && table.getName() != null
                        ? tableEntry(plan, table)
                        : entry(declaration))
                .toList();
    }

    private static OutlineEntry tableEntry(PlanDocument plan, TableDecl table) {
        OutlineEntry entry = entry(table);
        List<OutlineEntry> rows = plan.table(table.getName(), Scenario.AS_WRITTEN).stream()
                .flatMap(view -> view.firstRows(MOST_ROWS).entrySet().stream())
                .map(row -> new OutlineEntry(
                        "row",
                        shortened(row.getKey().line() + ": " + row.getValue()),
                        Location.startOf(entry.whole().file()),
                        entry.focus(),
                        List.of(),
                        row.getKey()))
                .toList();
        return new OutlineEntry(entry.keyword(), entry.label(), entry.whole(), entry.focus(), rows, null);
    }

    private static OutlineEntry entry(EObject element) {
        INode node = NodeModelUtils.findActualNodeFor(element);
        String keyword = firstWord(node);
        Place whole = Place.of(element);
        boolean named = element.eClass().getEStructuralFeature("name") != null;
        Place focus = named ? Place.nameOf(element) : new Place(whole.source(), whole.offset(), keyword.length());
        List<OutlineEntry> children = new ArrayList<>();
        for (EObject part : element.eContents()) {
            if (!RowCopy.marks(part) && PARTS.stream().anyMatch(kind -> kind.isInstance(part))) {
                children.add(entry(part));
            }
        }
        children.sort((a, b) -> Integer.compare(a.whole().offset(), b.whole().offset()));
        String label = named
                ? focus.text()
                : shortened(NodeModelUtils.getTokenText(node)
                        .substring(keyword.length())
                        .strip());
        return new OutlineEntry(keyword, label, whole.location(), focus.location(), List.copyOf(children), null);
    }

    private static String firstWord(INode node) {
        for (ILeafNode leaf : node.getLeafNodes()) {
            if (!leaf.isHidden()) {
                return leaf.getText();
            }
        }
        throw new IllegalStateException("a declaration without words");
    }

    private static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_LABEL
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…";
    }
}
