package org.kilotakt.language.checks;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.Adapts;
import org.kilotakt.language.plan.BlockClause;
import org.kilotakt.language.plan.ChargeClause;
import org.kilotakt.language.plan.DiscountClause;
import org.kilotakt.language.plan.ExportLimit;
import org.kilotakt.language.plan.InitialState;
import org.kilotakt.language.plan.ModeClause;
import org.kilotakt.language.plan.PeakChargeClause;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.RampClause;
import org.kilotakt.language.plan.ReserveDecl;
import org.kilotakt.language.plan.ServiceClause;
import org.kilotakt.language.plan.Speeds;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.Reporter;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.model.Spelling;

/** What the clauses of process plants, charges and reserves need beside them. */
record ProcessClauses(Diagnostics diagnostics) implements Reporter {
    void check(EObject body) {
        if (body instanceof PeakChargeClause || body instanceof BlockClause || body instanceof InitialState) {
            partsAreSaidOnce(body);
        } else if (body instanceof ReserveDecl) {
            Clauses.need(body, Clause.RESERVE_OFFER, "sheds 1 MW from mill", diagnostics);
            Clauses.need(body, Clause.EARNS, "earns 10 EUR/MW/h", diagnostics);
            Clauses.need(body, Clause.RESERVE_BLOCKS, "in blocks of 4 h", diagnostics);
        } else if (body instanceof RampClause && !Clauses.has(body.eContainer().eContents(), Speeds.class)) {
            error(DiagnosticCode.CONFLICT, body, "only a state with 'speeds' has a ramp");
        } else if (body instanceof ServiceClause service && service.getStates().contains(body.eContainer())) {
            error(
                    DiagnosticCode.CONFLICT,
                    body,
                    "a state cannot count its own time",
                    "for the longest stay, write 'lasts at most'");
        } else if (body instanceof Adapts
                && Clauses.all(body.eContainer().eContents(), ModeClause.class).stream()
                        .anyMatch(mode -> !mode.getGives().isEmpty())) {
            error(
                    DiagnosticCode.CONFLICT,
                    body,
                    "stocks are the same in all cases, so a generator that adds to one cannot adapt");
        } else if (body instanceof ExportLimit && !Clauses.has(body.eContainer().eContents(), Clause.SELL)) {
            warning(DiagnosticCode.NO_EFFECT, body, "without 'sell at', the site exports nothing");
        } else if (body instanceof DiscountClause discount) {
            hasItsCharge(discount);
        } else if (body instanceof ChargeClause charge && charge.getLabel().isBlank()) {
            error(DiagnosticCode.MISSING, body, "a name cannot be empty");
        }
    }

    /** The grammar lets them come in any order, and so cannot count them. */
    private void partsAreSaidOnce(EObject clause) {
        for (EStructuralFeature part : clause.eClass().getEAllContainments()) {
            if (NodeModelUtils.findNodesForFeature(RowCopy.written(clause), part)
                            .size()
                    > 1) {
                error(
                        DiagnosticCode.REPEATED,
                        (EObject) clause.eGet(part),
                        "'" + Clauses.keyword(clause) + "' has this part twice",
                        "keep one of the two");
            }
        }
    }

    private void hasItsCharge(DiscountClause discount) {
        List<EObject> body = discount.eContainer().eContents();
        List<String> labels = Stream.concat(
                        Clauses.all(body, ChargeClause.class).stream().map(ChargeClause::getLabel),
                        Clauses.all(body, PeakChargeClause.class).stream().map(PeakChargeClause::getLabel))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (!labels.contains(discount.getLabel())) {
            error(
                    DiagnosticCode.UNKNOWN_NAME,
                    Place.of(discount, PlanPackage.eINSTANCE.getDiscountClause_Label()),
                    "the tariff has no charge named '" + discount.getLabel() + "'",
                    Spelling.closest(discount.getLabel(), labels)
                            .map(label -> "did you mean '" + label + "'?")
                            .orElse(null));
        }
    }
}
