package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.lowering.Lowering;
import org.kilotakt.language.lowering.VariantSelection;
import org.kilotakt.language.plan.Conditional;
import org.kilotakt.language.plan.Definition;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.Let;
import org.kilotakt.language.plan.Quantity;
import org.kilotakt.language.plan.Reference;
import org.kilotakt.language.plan.Series;
import org.kilotakt.language.plan.SlotValues;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.SourceText;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Unit;
import org.kilotakt.language.values.Units;
import org.kilotakt.model.Timeline;

/** Evaluates a series or a {@code let}, in the unit that the planner wrote. */
final class ValuesOverTime {
    private static final double METRES_PER_HOUR = 3600;

    private ValuesOverTime() {}

    /** The value named at the cursor; else the one that is declared around it; else the first that the line names. */
    static Optional<ValueOverTime> at(PlanDocument plan, int offset) {
        Document document = plan.sources().document();
        String text = SourceText.of(document).text();
        Stream<EObject> named = NameOccurrence.at(document, offset).map(NameOccurrence::target).stream();
        Stream<EObject> inLine = NameOccurrence.declarationsAt(document, offset)
                .flatMap(declaration -> NameOccurrence.in(declaration).stream())
                .filter(occurrence -> Lines.start(text, occurrence.place().offset()) == Lines.start(text, offset))
                .map(NameOccurrence::target);
        return Stream.of(named, NameOccurrence.declarationsAt(document, offset), inLine)
                .<EObject>flatMap(each -> each)
                .distinct()
                .flatMap(each -> of(plan, each).filter(value -> each instanceof Series || value.varies()).stream())
                .findFirst();
    }

    static Optional<ValueOverTime> of(PlanDocument plan, EObject declaration) {
        if (!plan.isWellFormed() || !(declaration instanceof Let || declaration instanceof Series)) {
            return Optional.empty();
        }
        Definition definition = (Definition) declaration;
        Diagnostics ignored = new Diagnostics();
        Quantities quantities = new Lowering(VariantSelection.of(plan.sources(), List.of()), ignored).quantities();
        List<EObject> parts = partsOf(definition);
        if (!quantities.clock().isReal() && parts.stream().anyMatch(Conditional.class::isInstance)) {
            return Optional.empty();
        }
        Units units = new Units(plan.sources(), ignored);
        Timeline timeline = quantities.timeline();
        return quantities
                .valueOf(definition)
                .filter(value -> !value.hasMeasures())
                .map(value -> {
                    Dimension dimension = value.dimension();
                    Unit unit = parts.stream()
                            .filter(part ->
                                    part instanceof Quantity || part instanceof SlotValues || part instanceof Series)
                            .flatMap(each -> units.of(each).stream())
                            .filter(each -> each.dimension().equals(dimension))
                            .findFirst()
                            .orElse(new Unit(
                                    dimension.unit(units.currency()),
                                    dimension,
                                    dimension.equals(Dimension.VELOCITY) ? METRES_PER_HOUR : 1));
                    return new ValueOverTime(
                            definition.getName(),
                            unit.symbol(),
                            timeline,
                            value.curve().meanPerSlot(timeline).times(1 / unit.factor()),
                            quantities.readingOf(definition));
                });
    }

    /** The definition's own parts, then those of the values that it names, nearest first. */
    private static List<EObject> partsOf(Definition definition) {
        List<EObject> parts = new ArrayList<>(EcoreUtil2.eAllOfType(definition, EObject.class));
        Set<Definition> seen = new HashSet<>(Set.of(definition));
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i) instanceof Reference use && seen.add(use.getTarget())) {
                parts.addAll(EcoreUtil2.eAllOfType(use.getTarget(), EObject.class));
            }
        }
        return parts;
    }
}
