package org.kilotakt.language.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.ChangeoverRule;
import org.kilotakt.language.plan.DemandClause;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Removable;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.plan.Wait;
import org.kilotakt.language.syntax.CellPlaceholder;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.language.values.Units;

/** A declaration inside a table. Each row fills in a copy, whose clauses go to the declaration that the row names. */
final class RowTemplate {
    private final Removable template;
    private final DeclarationIndex catalogue;
    private final Diagnostics diagnostics;
    private final CellValues cells;
    private final List<CellPlaceholder> blanks;
    private final @Nullable CellPlaceholder name;
    private final Map<EObject, RowCopy.Original> originals = new HashMap<>();
    private final Map<EObject, List<String>> headers = new HashMap<>();
    /** What each declaration has been told, so that rows which repeat a fact do not count as saying it twice. */
    private final Set<List<Object>> told = new HashSet<>();

    RowTemplate(Removable template, DeclarationIndex catalogue, Units units, Diagnostics diagnostics) {
        this.template = template;
        this.catalogue = catalogue;
        this.diagnostics = diagnostics;
        cells = new CellValues(catalogue, units, diagnostics);
        name = CellPlaceholder.in(template).stream().findFirst().orElse(null);
        blanks = CellPlaceholder.under(template).stream()
                .filter(blank -> blank.element() != template)
                // A cell may become several names, which moves those after it in a list.
                .sorted(Comparator.comparingInt(CellPlaceholder::index).reversed())
                .toList();
    }

    /** Rows bring a machine into being only with its type or its states. Else a misspelt one would work for free. */
    void declare(RecordRow row) {
        String given = nameIn(row);
        if (given.isEmpty() || given.chars().anyMatch(Character::isISOControl)) {
            diagnostics.error(
                    DiagnosticCode.TABLE_CONTENT,
                    placeOfName(row),
                    given.isEmpty() ? "the cell is empty" : "a name has one line, without tabs");
        } else if (!(template instanceof MachineDecl machine)
                || machine.eIsSet(PlanPackage.eINSTANCE.getMachineDecl_Type())
                || Clauses.has(machine.getMembers(), StateDecl.class)) {
            catalogue.declare(template.eClass(), given, originOf(template, row));
        }
    }

    /** To be called once all rows have declared their names. */
    void fill(List<RecordRow> rows) {
        // Once, and not with each copy: a blank never resolves, and each try would search all names again.
        EcoreUtil.resolveAll(template);
        Optional<MatrixTemplate> matrix = MatrixTemplate.of(template, catalogue);
        for (RecordRow row : rows) {
            if (!(matrix.isPresent()
                    && catalogue.lookUp(template.eClass(), nameIn(row)) instanceof MachineDecl machine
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
            for (CellPlaceholder blank : blanks) {
                EObject copy = requireNonNull(copies.get(blank.element()));
                if (row.cell(blank.header()).isEmpty()) {
                    optionalPartAround(copy)
                            .ifPresentOrElse(
                                    leftOut::add,
                                    () -> diagnostics.error(
                                            DiagnosticCode.TABLE_CONTENT, blank.in(row), "the cell is empty"));
                } else {
                    cells.fill(blank, copy, row);
                }
            }
            leftOut.forEach(EcoreUtil::remove);
            if (whole instanceof MachineDecl machine && machine.getType() != null) {
                giveType((MachineDecl) target, machine, row);
            }
            Optional<ChangeoverRule> rule =
                    matrix.flatMap(any -> Clauses.one(((MachineDecl) whole).getMembers(), ChangeoverRule.class));
            moveClauses(whole, target, row);
            rule.filter(moved -> moved.eContainer() == target)
                    .ifPresent(moved -> matrix.orElseThrow().copied((MachineDecl) target, moved, row));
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
                    || role == PlanPackage.eINSTANCE.getWayClause_Power()
                    || part instanceof Property && !accumulates(part) && !(part.eContainer() instanceof StateDecl)) {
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
                || clause instanceof Wait;
    }

    private void giveType(MachineDecl target, MachineDecl copy, RecordRow row) {
        List<String> arguments = copy.getArguments().stream()
                .flatMap(each -> cellsOf(each, row).stream())
                .toList();
        if (!told.add(List.of(target, arguments))) {
            return;
        }
        if (target.getType() != null) {
            diagnostics.error(DiagnosticCode.REPEATED, placeOfName(row), target.getName() + " is given a type twice");
        }
        target.setType(copy.getType());
        target.getArguments().addAll(copy.getArguments());
    }

    private void moveClauses(EObject copy, Removable target, RecordRow row) {
        EStructuralFeature body =
                copy.eClass().getEStructuralFeature(copy instanceof MachineDecl ? "members" : "properties");
        for (EObject clause : List.copyOf(CellValues.listOf(copy, body))) {
            if (accumulates(clause) || told.add(List.of(target, RowCopy.written(clause), cellsOf(clause, row)))) {
                CellValues.listOf(target, body).addUnique(clause);
            }
        }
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
