package org.kilotakt.language.tables;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.CampaignDecl;
import org.kilotakt.language.plan.CampaignJobs;
import org.kilotakt.language.plan.ChangeoverRule;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.DemandClause;
import org.kilotakt.language.plan.GroupMembership;
import org.kilotakt.language.plan.Input;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.Makes;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Quantity;
import org.kilotakt.language.plan.Receives;
import org.kilotakt.language.plan.Recipe;
import org.kilotakt.language.plan.Running;
import org.kilotakt.language.plan.SetupDecl;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.plan.ValueClause;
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
import org.kilotakt.model.Wording;

/** A declaration inside a table. Each row fills in a copy, whose clauses go to the declaration that the row names. */
final class RowTemplate {
    private static final int MOST_NAMED = 5;

    private final Declaration template;
    private final DeclarationIndex declarations;
    private final Diagnostics diagnostics;
    private final CellValues cells;
    private final List<CellPlaceholder> placeholders;
    private final @Nullable CellPlaceholder name;
    private final Map<EObject, RowCopy.Original> originals = new HashMap<>();
    private final Map<EObject, List<CellPlaceholder>> placeholdersOf = new HashMap<>();
    /** What each declaration has been told, so that rows which repeat a fact do not count as saying it twice. */
    private final Set<List<Object>> told = new HashSet<>();

    private final Map<List<Object>, Recipe> recipes = new HashMap<>();

    private final IdleRows idle;
    private final Map<ChangeoverRule, List<String>> sides = new HashMap<>();

    /** Each product's opening stock so far; null unless the rows add up. */
    private final @Nullable Map<Declaration, ValueClause> stocks;

    RowTemplate(
            Declaration template,
            DeclarationIndex declarations,
            Units units,
            Diagnostics diagnostics,
            boolean addsStock) {
        stocks = addsStock ? new HashMap<>() : null;
        idle = new IdleRows(declarations, units);
        Clauses.all(template.eContents(), ChangeoverRule.class)
                .forEach(rule -> sides.put(
                        rule,
                        CellPlaceholder.in(rule).stream()
                                .map(CellPlaceholder::header)
                                .toList()));
        this.template = template;
        this.declarations = declarations;
        this.diagnostics = diagnostics;
        cells = new CellValues(declarations, units, diagnostics);
        name = CellPlaceholder.in(template).stream()
                .filter(RowTemplate::isName)
                .findFirst()
                .orElse(null);
        placeholders = CellPlaceholder.under(template).stream()
                .filter(placeholder -> placeholder.element() != template || !isName(placeholder))
                // A cell may become several names, which moves those after it in a list.
                .sorted(Comparator.comparingInt(CellPlaceholder::index).reversed())
                .toList();
    }

    /** A list of only stock has a row for each bin or lot, so its rows add up. */
    static boolean holdsOnlyStock(Declaration template) {
        return template.eContents().size() == 1
                && Clauses.is(template.eContents().get(0), Clause.OPENING_STOCK)
                && ((ValueClause) template.eContents().get(0)).getValue() instanceof Quantity amount
                && !CellPlaceholder.in(amount).isEmpty();
    }

    private static boolean isName(CellPlaceholder placeholder) {
        return placeholder.feature().getName().equals("name");
    }

    /** Rows bring a machine into being only with its type, its group or its states. Else a misspelt one would work for free. */
    void declare(List<RecordRow> rows) {
        if (template instanceof WindowDecl && name == null && rows.isEmpty()) {
            // An empty list of downtimes is a window all the same.
            declarations.declare(
                    template.eClass(), Labels.of(template), new RowCopy(new RowCopy.Original(template), null));
        }
        for (RecordRow row : rows) {
            String given = nameIn(row);
            if (template instanceof JobDecl && skips(row)) {
                declarations.noteFinished(given);
            }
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
                declarations.declareFrom(row, placeOfName(row), template.eClass(), given, originOf(template, row));
            }
        }
    }

    /** A row may name no set-up or no campaign, and an order may have nothing left to make. */
    private boolean skips(RecordRow row) {
        return (template instanceof SetupDecl || template instanceof CampaignDecl)
                        && nameIn(row).isEmpty()
                || template instanceof JobDecl job
                        && Clauses.one(job.getProperties(), OrderClause.class)
                                .flatMap(order -> idle.reason(order, row))
                                .isPresent()
                        && !Clauses.has(job.getProperties(), OperationClause.class);
    }

    /** To be called once all rows have declared their names. */
    void fill(List<RecordRow> rows) {
        // Once, and not with each copy: a placeholder never resolves, and each try would search all names again.
        EcoreUtil.resolveAll(template);
        Optional<MatrixTemplate> matrix = MatrixTemplate.of(template, declarations);
        List<EObject> clauses = List.copyOf(template.eContents());
        Map<String, List<RecordRow>> passed = new LinkedHashMap<>();
        for (RecordRow row : rows) {
            List<EObject> without = new ArrayList<>();
            for (EObject clause : clauses) {
                Optional<String> reason = idle.reason(clause, row);
                reason.ifPresent(found ->
                        passed.computeIfAbsent(found, key -> new ArrayList<>()).add(row));
                if (reason.isPresent()
                        || clause instanceof ChangeoverRule rule
                                && !sides.getOrDefault(rule, List.of()).isEmpty()
                                && idle.hasNoPair(rule, requireNonNull(sides.get(rule)), row, rows)) {
                    without.add(clause);
                }
            }
            if (!skips(row)
                    && !(matrix.isPresent()
                            && (!without.isEmpty()
                                    || declarations.lookUp(template.eClass(), nameIn(row)) instanceof Workplace machine
                                            && matrix.get().add(machine, row)))) {
                forEachProduct(row).forEach(each -> fill(each, matrix, without));
            }
        }
        passed.forEach((reason, own) -> diagnostics.warning(
                DiagnosticCode.PASSED_OVER,
                Place.nameOf(template),
                "passed over for " + reason + ": "
                        + Wording.list(
                                own.stream()
                                        .map(row -> nameIn(row) + " in row "
                                                + row.records().number(row.index()))
                                        .toList(),
                                MOST_NAMED)));
    }

    /** A cell after 'makes' may list products, each of which has a recipe of its own. */
    private Stream<RecordRow> forEachProduct(RecordRow row) {
        return placeholders.stream()
                .filter(placeholder -> placeholder.feature() == PlanPackage.eINSTANCE.getRecipe_Product()
                        && row.cells().containsKey(placeholder.header())
                        && !declarations.has(
                                PlanPackage.eINSTANCE.getGoods(), Labels.normal(row.cell(placeholder.header()))))
                .findFirst()
                .map(placeholder -> Arrays.stream(CellValues.SEPARATOR.split(row.cell(placeholder.header()), -1))
                        .map(product -> row.with(placeholder.header(), product.strip())))
                .orElseGet(() -> Stream.of(row));
    }

    private void fill(RecordRow row, Optional<MatrixTemplate> matrix, List<EObject> without) {
        declarations.find(template.eClass(), nameIn(row), placeOfName(row)).ifPresent(target -> {
            EcoreUtil.Copier copies = new EcoreUtil.Copier(false);
            EObject whole = copies.copy(template);
            copies.copyReferences();
            copies.forEach((written, copy) -> copy.eAdapters().add(originOf(written, row)));
            List<EObject> leftOut =
                    new ArrayList<>(without.stream().map(copies::get).toList());
            placeholders.stream()
                    .filter(placeholder -> row.cell(placeholder.header()).isEmpty())
                    .forEach(placeholder -> optionalPartAround(requireNonNull(copies.get(placeholder.element())))
                            .ifPresent(leftOut::add));
            for (CellPlaceholder placeholder : placeholders) {
                EObject copy = requireNonNull(copies.get(placeholder.element()));
                if (EcoreUtil.isAncestor(without, placeholder.element())) {
                    continue;
                }
                if (!row.cell(placeholder.header()).isEmpty()) {
                    cells.fill(placeholder, copy, row);
                } else if (!EcoreUtil.isAncestor(leftOut, copy)) {
                    diagnostics.error(
                            DiagnosticCode.TABLE_CONTENT,
                            placeholder.in(row),
                            "the cell is empty",
                            copy instanceof Quantity
                                    ? "if that means 0, add to the table: gaps in \"" + placeholder.header()
                                            + "\" take zero"
                                    : null);
                }
            }
            leftOut.forEach(EcoreUtil::remove);
            if (whole instanceof MachineDecl machine && machine.getType() != null) {
                TypeLinks.link(machine, placeOfName(row), diagnostics);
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
            if (stocks != null
                    ? !addsToStock((ValueClause) clause, target, stocks)
                    : (accumulates(clause) || told.add(List.of(target, RowCopy.written(clause), cellsOf(clause, row))))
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

    private static boolean addsToStock(ValueClause clause, Declaration target, Map<Declaration, ValueClause> stocks) {
        ValueClause first = stocks.get(target);
        double more =
                Objects.requireNonNullElse(Doubles.tryParse(((Quantity) clause.getValue()).getValue()), Double.NaN);
        if (first == null || !(more >= 0)) {
            // A faulty amount stays a clause, and is reported as one.
            stocks.computeIfAbsent(target, any -> more >= 0 ? clause : null);
            return false;
        }
        Quantity sum = (Quantity) first.getValue();
        sum.setValue(
                new BigDecimal(sum.getValue()).add(BigDecimal.valueOf(more)).toString());
        return true;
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
        List<CellPlaceholder> own = placeholdersOf.computeIfAbsent(
                RowCopy.written(part),
                written -> placeholders.stream()
                        .filter(placeholder -> EcoreUtil.isAncestor(written, placeholder.element()))
                        .toList());
        List<String> texts = new ArrayList<>(own.size());
        for (CellPlaceholder placeholder : own) {
            String cell = row.cell(placeholder.header());
            // A name in another case is the same fact.
            Declaration named = placeholder.feature() instanceof EReference reference
                    ? declarations.lookUp(reference.getEReferenceType(), cell)
                    : null;
            texts.add(named == null ? cell : Labels.of(named));
        }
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
