package org.kilotakt.language.tables;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.xtext.EcoreUtil2;
import org.kilotakt.language.plan.Condition;
import org.kilotakt.language.plan.DateTime;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Horizon;
import org.kilotakt.language.plan.Negation;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Quantity;
import org.kilotakt.language.plan.Reference;
import org.kilotakt.language.plan.TableDecl;
import org.kilotakt.language.plan.Text;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.DataFiles;
import org.kilotakt.language.values.Evaluator;
import org.kilotakt.language.values.Lets;
import org.kilotakt.language.values.PointsInTime;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Units;
import org.kilotakt.series.TableFile;

/** Works out which files and rows the tables read. It runs before any row is known, and so needs no horizon. */
public final class TableQueries {
    private final Sources sources;
    private final Lets lets;
    private final Diagnostics diagnostics;

    public TableQueries(Sources sources, Lets lets, Diagnostics diagnostics) {
        this.sources = sources;
        this.lets = lets;
        this.diagnostics = diagnostics;
    }

    /** One for each table, in the order of the text; empty after an error. */
    public List<Optional<TableQuery>> all() {
        return sources.all(TableDecl.class).stream()
                .map(table -> DataFiles.of(table.getSource(), table.getOptions(), lets, diagnostics)
                        .flatMap(file -> queryOf(table, file)))
                .toList();
    }

    private Optional<TableQuery> queryOf(TableDecl table, TableFile file) {
        List<List<Optional<RowCondition>>> alternatives = table.getFilter() == null
                ? List.of()
                : table.getFilter().getAlternatives().stream()
                        .map(each ->
                                each.getConditions().stream().map(this::lower).toList())
                        .toList();
        return alternatives.stream().flatMap(List::stream).anyMatch(Optional::isEmpty)
                ? Optional.empty()
                : Optional.of(new TableQuery(
                        file,
                        alternatives.stream()
                                .map(each ->
                                        each.stream().map(Optional::orElseThrow).toList())
                                .toList()));
    }

    private Optional<RowCondition> lower(Condition condition) {
        String operator = condition.getOperator();
        Expression value = lets.behind(condition.getValue());
        Expression size = value instanceof Negation negation ? negation.getOperand() : value;
        if (!namesAreKnown(condition.getValue(), new HashSet<>())) {
            return Optional.empty();
        } else if (value instanceof Text text && !operator.equals("<=") && !operator.equals(">=")) {
            return Optional.of(new RowCondition.OfText(condition.getColumn(), operator.equals("="), text.getValue()));
        }
        Units units = new Units(sources, diagnostics);
        if (size instanceof Quantity number && !Place.of(number).isCell()) {
            return Optional.of(new RowCondition.OfNumber(
                    condition.getColumn(),
                    operator,
                    (size == value ? 1 : -1) * Double.parseDouble(number.getValue()),
                    units.spelt(number)));
        } else if (lets.origin(value) instanceof DateTime) {
            Quantities timeless =
                    Quantities.ofPlan(new Evaluator(diagnostics, units, Clock.standIn(diagnostics), lets));
            return new PointsInTime(timeless, zone())
                    .of(value)
                    .map(moment -> new RowCondition.OfMoment(condition.getColumn(), operator, moment));
        }
        diagnostics.error(
                DiagnosticCode.UNIT_MISMATCH,
                condition.getValue(),
                value instanceof Text
                        ? "a text is neither less nor more than another"
                        : "'where' compares with a text, a plain quantity or a date with its time",
                "for example: \"Due\" <= start + 14 d");
        return Optional.empty();
    }

    /** The checks of names come after the tables, and report what is unknown. */
    private boolean namesAreKnown(Expression expression, Set<Expression> seen) {
        return EcoreUtil2.eAllOfType(expression, Reference.class).stream()
                .filter(seen::add)
                .allMatch(name -> !name.getTarget().eIsProxy() && namesAreKnown(lets.behind(name), seen));
    }

    private ZoneId zone() {
        return sources.all(Horizon.class).stream()
                .findFirst()
                .flatMap(horizon -> Clock.zone(horizon, PlanPackage.eINSTANCE.getHorizon_Zone(), diagnostics))
                .orElse(ZoneOffset.UTC);
    }
}
