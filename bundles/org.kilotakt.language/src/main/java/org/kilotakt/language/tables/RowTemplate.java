package org.kilotakt.language.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.CampaignDecl;
import org.kilotakt.language.plan.CampaignJobs;
import org.kilotakt.language.plan.ChangeoverRule;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.DemandClause;
import org.kilotakt.language.plan.GroupMembership;
import org.kilotakt.language.plan.Input;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.MachineType;
import org.kilotakt.language.plan.Makes;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Receives;
import org.kilotakt.language.plan.Recipe;
import org.kilotakt.language.plan.Running;
import org.kilotakt.language.plan.SetupDecl;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.plan.Wait;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.plan.Workplace;
import org.kilotakt.language.syntax.CellPlaceholder;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.language.values.Units;
import org.kilotakt.model.Joined;

/** A declaration inside a table. Each row fills in a copy, whose clauses go to the declaration that the row names. */
final class RowTemplate {
    private final Declaration template;
    private final DeclarationIndex catalogue;
    private final Diagnostics diagnostics;
    private final CellValues cells;
    private final List<CellPlaceholder> blanks;
    private final @Nullable CellPlaceholder name;
    private final Map<EObject, RowCopy.Original> originals = new HashMap<>();
    private final Map<EObject, List<String>> headers = new HashMap<>();
    /** What each declaration has been told, so that rows which repeat a fact do not count as saying it twice. */
    private final Set<List<Object>> told = new HashSet<>();

    private final Map<List<Object>, Recipe> recipes = new HashMap<>();

    RowTemplate(Declaration template, DeclarationIndex catalogue, Units units, Diagnostics diagnostics) {
        this.template = template;
        this.catalogue = catalogue;
        this.diagnostics = diagnostics;
        cells = new CellValues(catalogue, units, diagnostics);
        name = CellPlaceholder.in(template).stream()
                .filter(RowTemplate::isName)
                .findFirst()
                .orElse(null);
        blanks = CellPlaceholder.under(template).stream()
                .filter(blank -> blank.element() != template || !isName(blank))
                // A cell may become several names, which moves those after it in a list.
                .sorted(Comparator.comparingInt(CellPlaceholder::index).reversed())
                .toList();
    }

    private static boolean isName(CellPlaceholder blank) {
        return blank.feature().getName().equals("name");
    }

    /** Rows bring a machine into being only with its type, its group or its states. Else a misspelt one would work for free. */
    void declare(List<RecordRow> rows) {
        if (template instanceof WindowDecl && name == null && rows.isEmpty()) {
            // An empty list of downtimes is a window all the same.
            catalogue.declare(
                    template.eClass(), Labels.of(template), new RowCopy(new RowCopy.Original(template), null));
        }
        for (RecordRow row : rows) {
            String given = nameIn(row);
            if (skips(row)) {
                continue;
            }
            if (given.isEmpty() || given.chars().anyMatch(Character::isISOControl)) {
                diagnostics.error(
                        DiagnosticCode.TABLE_CONTENT,
                        placeOfName(row),
                        given.isEmpty() ? "the cell is empty" : "a name has one line, without tabs");
            } else if (!(template instanceof MachineDecl machine)
                    || machine.eIsSet(PlanPackage.eINSTANCE.getMachineDecl_Type())
                    || Clauses.has(machine.getMembers(), StateDecl.class)
                    || Clauses.has(machine.getMembers(), GroupMembership.class)) {
                catalogue.declare(template.eClass(), given, originOf(template, row));
            }
        }
    }

    /** Not each operation has a set-up, nor each job a campaign. */
    private boolean skips(RecordRow row) {
        return (template instanceof SetupDecl || template instanceof CampaignDecl)
                && nameIn(row).isEmpty();
    }

    /** To be called once all rows have declared their names. */
    void fill(List<RecordRow> rows) {
        // Once, and not with each copy: a blank never resolves, and each try would search all names again.
        EcoreUtil.resolveAll(template);
        Optional<MatrixTemplate> matrix = MatrixTemplate.of(template, catalogue);
        for (RecordRow row : rows) {
            if (!skips(row)
                    && !(matrix.isPresent()
                            && catalogue.lookUp(template.eClass(), nameIn(row)) instanceof Workplace machine
                            && matrix.get().add(machine, row))) {
                fill(row, matrix);
            }
        }
    }

    private void fill(RecordRow row, Optional<MatrixTemplate> matrix) {
        catalogue.find(template.eClass(), nameIn(row), placeOfName(row)).ifPresent(target -> {
            EcoreUtil.Copier copies = new EcoreUtil.Copier(false);
            EObject whole = copies.copy(template);
            copies.copyReferences();
            copies.forEach((written, copy) -> copy.eAdapters().add(originOf(written, row)));
            List<EObject> leftOut = new ArrayList<>();
            blanks.stream()
                    .filter(blank -> row.cell(blank.header()).isEmpty())
                    .forEach(blank -> optionalPartAround(requireNonNull(copies.get(blank.element())))
                            .ifPresent(leftOut::add));
            for (CellPlaceholder blank : blanks) {
                EObject copy = requireNonNull(copies.get(blank.element()));
                if (!row.cell(blank.header()).isEmpty()) {
                    cells.fill(blank, copy, row);
                } else if (!EcoreUtil.isAncestor(leftOut, copy)) {
                    diagnostics.error(DiagnosticCode.TABLE_CONTENT, blank.in(row), "the cell is empty");
                }
            }
            leftOut.forEach(EcoreUtil::remove);
            if (whole instanceof MachineDecl machine && machine.getType() != null) {
                linkToType(machine, row);
                giveType((MachineDecl) target, machine, row);
            }
            Optional<ChangeoverRule> rule =
                    matrix.flatMap(any -> Clauses.one(((Workplace) whole).getMembers(), ChangeoverRule.class));
            moveClauses(whole, target, row);
            rule.filter(moved -> moved.eContainer() == target)
                    .ifPresent(moved -> matrix.orElseThrow().copied((Workplace) target, moved, row));
        });
    }

    /** An empty cell leaves out a detail, but never an order, a routing or an operation. */
    private static Optional<EObject> optionalPartAround(EObject element) {
        for (EObject part = element; part.eContainer() != null; part = part.eContainer()) {
            EStructuralFeature role = part.eContainingFeature();
            if (role == PlanPackage.eINSTANCE.getDemandClause_Due()
                    || role == PlanPackage.eINSTANCE.getRecipe_Rate()
                    || role == PlanPackage.eINSTANCE.getRecipe_Power()
                    || part instanceof Wait
                    || role == PlanPackage.eINSTANCE.getWayClause_Fixed()
                    || part instanceof Property
                            && !accumulates(part)
                            && !(part instanceof CampaignJobs)
                            && (part == element || !(part instanceof Running))
                            && !(part.eContainer() instanceof StateDecl)) {
                return Optional.of(part);
            }
        }
        return Optional.empty();
    }

    /** Two equal rows are two orders, or two operations. */
    private static boolean accumulates(EObject clause) {
        return clause instanceof DemandClause
                || clause instanceof OperationClause
                || clause instanceof OrderClause
                || clause instanceof Receives
                || clause instanceof Wait;
    }

    /** Where a cell names the type, its parameters and states are known only in each row. */
    private void linkToType(MachineDecl copy, RecordRow row) {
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
                                                    part -> link(element, reference, position, part),
                                                    () -> diagnostics.error(
                                                            DiagnosticCode.UNKNOWN_NAME,
                                                            placeOfName(row),
                                                            "type " + type.getName() + " has no "
                                                                    + Labels.kindOf(reference.getEReferenceType())
                                                                    + " named '" + place.text() + "'"));
                                }
                            }
                        }));
    }

    private static void link(EObject element, EReference reference, int index, EObject target) {
        if (reference.isMany()) {
            CellValues.listOf(element, reference).setUnique(index, target);
        } else {
            element.eSet(reference, target);
        }
    }

    private void giveType(MachineDecl target, MachineDecl copy, RecordRow row) {
        List<String> arguments = copy.getArguments().stream()
                .flatMap(each -> cellsOf(each, row).stream())
                .toList();
        if (!told.add(List.of(target, copy.getType(), arguments))) {
            return;
        }
        if (target.getType() != null) {
            diagnostics.error(DiagnosticCode.REPEATED, placeOfName(row), target.getName() + " is given a type twice");
        }
        target.setType(copy.getType());
        target.getArguments().addAll(copy.getArguments());
    }

    private void moveClauses(EObject copy, Declaration target, RecordRow row) {
        EStructuralFeature body = copy.eClass()
                .getEStructuralFeature(
                        copy instanceof Workplace ? "members" : copy instanceof WindowDecl ? "spans" : "properties");
        for (EObject clause : List.copyOf(CellValues.listOf(copy, body))) {
            if ((accumulates(clause) || told.add(List.of(target, RowCopy.written(clause), cellsOf(clause, row))))
                    && !addsInputs(clause, target, row)) {
                CellValues.listOf(target, body).addUnique(clause);
            }
        }
        if (copy instanceof WindowDecl window && target instanceof WindowDecl whole) {
            window.getExceptions().stream()
                    .filter(each -> !whole.getExceptions().contains(each))
                    .forEach(whole.getExceptions()::add);
        }
    }

    /** A bill of materials has a row for each part. Rows that differ in nothing else are one recipe. */
    private boolean addsInputs(EObject clause, Declaration target, RecordRow row) {
        if (!(clause instanceof Makes makes)
                || makes.getRecipes().size() != 1
                || makes.getRecipes().get(0).getInputs().isEmpty()) {
            return false;
        }
        Recipe recipe = makes.getRecipes().get(0);
        List<List<String>> terms = recipe.eContents().stream()
                .filter(part -> !(part instanceof Input))
                .map(part -> cellsOf(part, row))
                .toList();
        Recipe first =
                recipes.putIfAbsent(List.of(target, RowCopy.written(recipe), recipe.getProduct(), terms), recipe);
        return first != null && first.getInputs().addAll(List.copyOf(recipe.getInputs()));
    }

    private List<String> cellsOf(EObject part, RecordRow row) {
        List<String> own = headers.computeIfAbsent(
                RowCopy.written(part),
                written -> blanks.stream()
                        .filter(blank -> EcoreUtil.isAncestor(written, blank.element()))
                        .map(CellPlaceholder::header)
                        .toList());
        List<String> texts = new ArrayList<>(own.size());
        own.forEach(header -> texts.add(row.cell(header)));
        return texts;
    }

    private RowCopy originOf(EObject written, RecordRow row) {
        return new RowCopy(originals.computeIfAbsent(written, RowCopy.Original::new), row);
    }

    private String nameIn(RecordRow row) {
        return name == null ? Labels.of(template) : Labels.normal(row.cell(name.header()));
    }

    private Place placeOfName(RecordRow row) {
        return name == null ? Place.nameOf(template) : name.in(row);
    }
}
