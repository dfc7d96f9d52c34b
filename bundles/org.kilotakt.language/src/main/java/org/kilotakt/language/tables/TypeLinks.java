package org.kilotakt.language.tables;

import java.util.Collections;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.MachineType;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.model.Joined;

/** Where a cell names a machine's type, its parameters and states are known only in each row. */
final class TypeLinks {
    private TypeLinks() {}

    static void link(MachineDecl copy, Place name, Diagnostics diagnostics) {
        MachineType type = copy.getType();
        List<EObject> parts = Joined.lists(type.getParameters(), Clauses.all(type.getMembers(), StateDecl.class));
        EcoreUtil2.eAllOfType(copy, EObject.class)
                .forEach(element -> element.eClass().getEAllReferences().stream()
                        .filter(reference -> !type.eIsProxy() && !reference.isContainment())
                        .forEach(reference -> {
                            List<?> targets = reference.isMany()
                                    ? List.copyOf(CellValues.listOf(element, reference)
                                            .basicList())
                                    : Collections.singletonList(element.eGet(reference, false));
                            for (int index = 0; index < targets.size(); index++) {
                                Place place = Place.of(element, reference, index);
                                if (targets.get(index) instanceof EObject target
                                        && target.eIsProxy()
                                        && !place.isCell()
                                        && RowCopy.written(copy) instanceof MachineDecl written
                                        && written.getType().eIsProxy()) {
                                    int position = index;
                                    parts.stream()
                                            .filter(part -> reference
                                                            .getEReferenceType()
                                                            .isInstance(part)
                                                    && Labels.of(part).equals(place.text()))
                                            .findFirst()
                                            .ifPresentOrElse(
                                                    part -> set(element, reference, position, part),
                                                    () -> diagnostics.error(
                                                            DiagnosticCode.UNKNOWN_NAME,
                                                            name,
                                                            "type " + type.getName() + " has no "
                                                                    + Labels.kindOf(reference.getEReferenceType())
                                                                    + " named '" + place.text() + "'"));
                                }
                            }
                        }));
    }

    private static void set(EObject element, EReference reference, int index, EObject target) {
        if (reference.isMany()) {
            CellValues.listOf(element, reference).setUnique(index, target);
        } else {
            element.eSet(reference, target);
        }
    }
}
