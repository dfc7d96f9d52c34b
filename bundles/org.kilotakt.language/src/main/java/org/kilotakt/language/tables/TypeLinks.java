package org.kilotakt.language.tables;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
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
        if (type.eIsProxy()
                || !(RowCopy.written(copy) instanceof MachineDecl written
                        && written.getType().eIsProxy())) {
            return;
        }
        for (EObject element : EcoreUtil2.eAllOfType(copy, EObject.class)) {
            element.eClass().getEAllReferences().stream()
                    .filter(reference -> !reference.isContainment())
                    .forEach(reference -> link(element, reference, type, name, diagnostics));
        }
    }

    private static void link(
            EObject element, EReference reference, MachineType type, Place name, Diagnostics diagnostics) {
        List<?> targets = reference.isMany()
                ? List.copyOf(CellValues.listOf(element, reference).basicList())
                : Collections.singletonList(element.eGet(reference, false));
        for (int index = 0; index < targets.size(); index++) {
            Place place = Place.of(element, reference, index);
            if (!(targets.get(index) instanceof EObject target && target.eIsProxy()) || place.isCell()) {
                continue;
            }
            EObject part =
                    partOf(type, reference.getEReferenceType(), place.text()).orElse(null);
            if (part != null) {
                set(element, reference, index, part);
            } else {
                diagnostics.error(
                        DiagnosticCode.UNKNOWN_NAME,
                        name,
                        "type " + type.getName() + " has no " + Labels.kindOf(reference.getEReferenceType())
                                + " named '" + place.text() + "'");
            }
        }
    }

    private static Optional<EObject> partOf(MachineType type, EClass kind, String name) {
        return Joined.<EObject>lists(type.getParameters(), Clauses.all(type.getMembers(), StateDecl.class)).stream()
                .filter(part -> kind.isInstance(part) && Labels.of(part).equals(name))
                .findFirst();
    }

    private static void set(EObject element, EReference reference, int index, EObject target) {
        if (reference.isMany()) {
            CellValues.listOf(element, reference).setUnique(index, target);
        } else {
            element.eSet(reference, target);
        }
    }
}
