package org.kilotakt.language.checks;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.kilotakt.language.plan.AssetDecl;
import org.kilotakt.language.plan.CampaignDecl;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.Definition;
import org.kilotakt.language.plan.FuelDecl;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.GroupDecl;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.MachineType;
import org.kilotakt.language.plan.ObjectiveDecl;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Predefined;
import org.kilotakt.language.plan.Produces;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Reference;
import org.kilotakt.language.plan.Removable;
import org.kilotakt.language.plan.Require;
import org.kilotakt.language.plan.ReserveDecl;
import org.kilotakt.language.plan.ResourceDecl;
import org.kilotakt.language.plan.RoutineDecl;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.plan.StudyDecl;
import org.kilotakt.language.plan.TableDecl;
import org.kilotakt.language.plan.TariffDecl;
import org.kilotakt.language.plan.Variant;
import org.kilotakt.language.plan.WeightsDecl;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.plan.Without;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.scoping.PredefinedNames;
import org.kilotakt.language.syntax.CellPlaceholder;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Spelling;

/** Every name is declared once, and means something where it is used. */
public final class NameRules {
    private static final List<Class<? extends Declaration>> NAME_SPACES = List.of(
            Definition.class,
            TableDecl.class,
            WindowDecl.class,
            TariffDecl.class,
            AssetDecl.class,
            ReserveDecl.class,
            ResourceDecl.class,
            MachineDecl.class,
            GroupDecl.class,
            JobDecl.class,
            CampaignDecl.class,
            MachineType.class,
            Variant.class,
            ObjectiveDecl.class,
            WeightsDecl.class,
            StudyDecl.class);

    private final Sources sources;
    private final Diagnostics diagnostics;

    public NameRules(Sources sources, Diagnostics diagnostics) {
        this.sources = sources;
        this.diagnostics = diagnostics;
    }

    public void check() {
        sources.all(Declaration.class).forEach(this::referencesResolve);
        sources.all(Removable.class).forEach(this::labelIsNotEmpty);
        NAME_SPACES.forEach(kind -> namesAreUnique(sources.all(kind)));
        namesAreUnique(sources.all(Removable.class).stream()
                .filter(each -> each instanceof Goods || each instanceof FuelDecl)
                .toList());
        for (MachineType type : sources.all(MachineType.class)) {
            namesAreUnique(type.getParameters());
            namesAreUnique(MachineBody.of(type).states());
        }
        sources.all(MachineDecl.class)
                .forEach(machine -> namesAreUnique(MachineBody.of(machine).states()));
        for (RoutineDecl routine : sources.all(RoutineDecl.class)) {
            List<Property> parts = routine.getProperties().stream()
                    .filter(RoutineClauses::isRoutineOrPart)
                    .toList();
            parts.forEach(this::labelIsNotEmpty);
            namesAreUnique(parts);
        }
        sources.all(Variant.class).forEach(this::removalsAreUnambiguous);
        sources.all(Declaration.class).forEach(this::hidingIsMeant);
    }

    public void referencesResolve(EObject root) {
        for (EObject element : EcoreUtil2.eAllOfType(root, EObject.class)) {
            if (RowCopy.marks(element)) {
                continue;
            }
            if (EcoreUtil2.getContainerOfType(element, TableDecl.class) == null) {
                cellsAreInTables(element);
            }
            for (EReference reference : element.eClass().getEAllReferences()) {
                if (reference.isContainment() || followsUnknownType(element, reference)) {
                    continue;
                }
                List<?> targets = reference.isMany()
                        ? (List<?>) element.eGet(reference)
                        : Collections.singletonList(element.eGet(reference));
                for (int i = 0; i < targets.size(); i++) {
                    if (targets.get(i) instanceof EObject target
                            && target.eIsProxy()
                            && !Place.of(element, reference, i).isCell()) {
                        reportUnknown(element, reference, i);
                    }
                }
            }
        }
    }

    private void cellsAreInTables(EObject element) {
        CellPlaceholder.in(element)
                .forEach(placeholder -> diagnostics.error(
                        DiagnosticCode.MISPLACED_NAME,
                        placeholder.place(),
                        placeholder.place().text() + " stands for a cell, so it belongs inside a table",
                        "for example: table orders from \"orders.csv\" { ... }"));
    }

    private void labelIsNotEmpty(EObject declaration) {
        if (Labels.of(declaration).isEmpty()) {
            diagnostics.error(DiagnosticCode.MISSING, Place.nameOf(declaration), "a name cannot be empty");
        }
    }

    /** A misspelt type is one error, not one more for each of its parameters and states. */
    private static boolean followsUnknownType(EObject element, EReference reference) {
        MachineDecl machine = EcoreUtil2.getContainerOfType(element, MachineDecl.class);
        return machine != null
                && machine != element
                && machine.getType() != null
                && machine.getType().eIsProxy()
                && Set.of(
                                PlanPackage.eINSTANCE.getStateDecl(),
                                PlanPackage.eINSTANCE.getParameter(),
                                PlanPackage.eINSTANCE.getDefinition())
                        .contains(reference.getEReferenceType());
    }

    private void reportUnknown(EObject element, EReference reference, int index) {
        Place place = Place.of(element, reference, index);
        List<String> known = StreamSupport.stream(
                        sources.service(IScopeProvider.class)
                                .getScope(element, reference)
                                .getAllElements()
                                .spliterator(),
                        false)
                .map(each -> Labels.written(each.getName().toString()))
                .toList();
        String hint = Spelling.closest(place.text(), known)
                .map(name -> "did you mean '" + name + "'?")
                .orElse(known.isEmpty() || known.size() > 8 ? null : "there is " + Spelling.either(known));
        diagnostics.error(
                DiagnosticCode.UNKNOWN_NAME,
                place,
                "there is no " + Labels.kindOf(reference.getEReferenceType()) + " named '" + place.text() + "'",
                hint);
    }

    private void namesAreUnique(List<? extends EObject> declarations) {
        Map<String, Place> first = new HashMap<>();
        for (EObject declaration : declarations) {
            Place place = Place.nameOf(declaration);
            Place earlier = first.putIfAbsent(Labels.of(declaration), place);
            if (earlier != null) {
                diagnostics.error(
                        DiagnosticCode.DUPLICATE_NAME,
                        place,
                        "'" + Labels.of(declaration) + "' is declared twice; see " + earlier.seenFrom(place));
            }
        }
    }

    private void removalsAreUnambiguous(Variant variant) {
        for (Without without : EcoreUtil2.typeSelect(variant.getChanges(), Without.class)) {
            for (int i = 0; i < without.getTargets().size(); i++) {
                Removable target = without.getTargets().get(i);
                String name = target.eIsProxy() ? "" : Labels.of(target);
                if (sources.all(Removable.class).stream()
                                .filter(each -> Labels.of(each).equals(name))
                                .map(EObject::eClass)
                                .distinct()
                                .count()
                        > 1) {
                    diagnostics.error(
                            DiagnosticCode.AMBIGUOUS_NAME,
                            Place.of(without, PlanPackage.eINSTANCE.getWithout_Targets(), i),
                            "several things are named '" + name + "'",
                            "rename one of them");
                }
            }
        }
    }

    /** Hiding matters only where the predefined name would have had a meaning. */
    private void hidingIsMeant(Declaration declaration) {
        for (Reference reference : EcoreUtil2.eAllOfType(declaration, Reference.class)) {
            Definition target = reference.getTarget();
            if (target.eIsProxy() || target instanceof Predefined) {
                continue;
            }
            String name = target.getName();
            boolean measure = Measure.inPlans(name).isPresent()
                    && (declaration instanceof ObjectiveDecl || declaration instanceof Require);
            StateDecl state = EcoreUtil2.getContainerOfType(reference, StateDecl.class);
            boolean pace = (name.equals(PredefinedNames.RATE) || name.equals(PredefinedNames.SPEED))
                    && state != null
                    && Clauses.has(state.getProperties(), Produces.class);
            if (measure || pace) {
                Place place = Place.of(reference);
                diagnostics.warning(
                        DiagnosticCode.HIDDEN_NAME,
                        place,
                        "this is the '" + name + "' of " + Place.nameOf(target).seenFrom(place)
                                + ", not the predefined one",
                        "rename it to make that clear");
            }
        }
    }
}
