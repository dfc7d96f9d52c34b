package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EnumLiteralDeclaration;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.LetOverride;
import org.kilotakt.language.plan.Predefined;
import org.kilotakt.language.plan.TableDecl;
import org.kilotakt.language.plan.Variant;
import org.kilotakt.language.scoping.PredefinedNames;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.Location;
import org.kilotakt.model.Scenario;

/** Explains the word under the pointer: a keyword's meaning, or a name's declaration and value. */
final class Hovers {
    private static final int MOST_ROWS = 5;

    private Hovers() {}

    static Optional<Hover> at(PlanDocument plan, int offset) {
        Document document = plan.sources().document();
        Optional<NameOccurrence> name = NameOccurrence.at(document, offset)
                .filter(each -> offset < each.place().offset() + each.place().length());
        if (name.isPresent()) {
            Place place = name.get().place();
            return about(plan, name.get().target())
                    .map(text -> new Hover(new TextRange(place.offset(), place.length()), text));
        }
        ILeafNode leaf = NodeModelUtils.findLeafNodeAtOffset(
                NodeModelUtils.getNode(document).getRootNode(), offset);
        EObject element = leaf == null ? null : leaf.getGrammarElement();
        if ((element instanceof EnumLiteralDeclaration day ? day.getLiteral() : element) instanceof Keyword keyword
                && leaf != null
                && Character.isLetter(keyword.getValue().charAt(0))) {
            return Glossary.of(keyword).map(text -> new Hover(new TextRange(leaf.getOffset(), leaf.getLength()), text));
        }
        return Optional.empty();
    }

    private static Optional<String> about(PlanDocument plan, EObject target) {
        if (target.eIsProxy()) {
            return Optional.empty();
        }
        if (target instanceof Predefined predefined) {
            return Optional.of(predefined.getName() + "\n" + PredefinedNames.meaningOf(predefined.getName()));
        }
        List<String> lines = new ArrayList<>(List.of(DeclarationSummary.of(target)));
        ValuesOverTime.of(plan, target)
                .map(value -> (value.summary() + "\n" + value.reading()).strip())
                .ifPresent(lines::add);
        if (target instanceof TableDecl table) {
            plan.table(table.getName(), Scenario.AS_WRITTEN).ifPresent(view -> lines.add(view.reading(MOST_ROWS)));
        }
        for (Variant variant : plan.sources().all(Variant.class)) {
            Clauses.all(variant.getChanges(), LetOverride.class).stream()
                    .filter(change -> change.getTarget() == target)
                    .forEach(change -> lines.add("In variant " + variant.getName() + ": "
                            + Place.of(change.getValue()).text()));
        }
        if (target.eResource() != plan.sources().document().eResource()) {
            Location at = Place.nameOf(target).location();
            lines.add("From " + OpenDocuments.fileOf(at).getFileName() + ", line " + at.line());
        }
        return Optional.of(String.join("\n", lines));
    }
}
