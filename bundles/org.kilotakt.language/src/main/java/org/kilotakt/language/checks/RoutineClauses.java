package org.kilotakt.language.checks;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.CycleDecl;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.HorizonAxis;
import org.kilotakt.language.plan.Import;
import org.kilotakt.language.plan.ItemDecl;
import org.kilotakt.language.plan.Let;
import org.kilotakt.language.plan.LimitClause;
import org.kilotakt.language.plan.LineDecl;
import org.kilotakt.language.plan.LotsDecl;
import org.kilotakt.language.plan.Method;
import org.kilotakt.language.plan.ObjectiveDecl;
import org.kilotakt.language.plan.OptimizeMethod;
import org.kilotakt.language.plan.PeakChargeClause;
import org.kilotakt.language.plan.RateRange;
import org.kilotakt.language.plan.RecoveryDecl;
import org.kilotakt.language.plan.Rests;
import org.kilotakt.language.plan.RoutineDecl;
import org.kilotakt.language.plan.SizeChoice;
import org.kilotakt.language.plan.SlotValues;
import org.kilotakt.language.plan.StationDecl;
import org.kilotakt.language.plan.StudyDecl;
import org.kilotakt.language.plan.SweepMethod;
import org.kilotakt.language.plan.TariffDecl;
import org.kilotakt.language.plan.Title;
import org.kilotakt.language.plan.Variant;
import org.kilotakt.language.plan.WorkerDecl;
import org.kilotakt.language.plan.WorstOf;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.language.syntax.Sources;

/** What a cycle, lots and a line must say, and what a plan with one of them cannot have. */
final class RoutineClauses {
    private static final int MOST_STAGES = 30;
    private static final int MOST_ITEMS = 500;

    private final Diagnostics diagnostics;

    RoutineClauses(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    static boolean isRoutineOrPart(@Nullable EObject body) {
        return body instanceof RoutineDecl
                || body instanceof ItemDecl
                || body instanceof StationDecl
                || body instanceof WorkerDecl;
    }

    void check(EObject body) {
        if (body instanceof CycleDecl cycle) {
            need(body, Clause.IDLE_POWER, "idle power 50 kW");
            count(cycle, ItemDecl.class, 1, MOST_ITEMS, "a cycle has from 1 to " + MOST_ITEMS + " items");
            exclude(body, Clause.CYCLE_LENGTH, Clause.BASIC_PERIOD, "the search for a basic period chooses the length");
        } else if (body instanceof LotsDecl lots) {
            need(body, Clause.STEADY_DEMAND, "demand 100 kg/h");
            need(body, Clause.SHIPMENT_COSTS, "shipment costs 20 EUR");
            count(lots, StationDecl.class, 2, 2, "lots pass exactly two stages");
        } else if (body instanceof LineDecl line) {
            need(body, Clause.LOT_SIZE, "lot 10000 pcs");
            need(body, Clause.SHIPMENTS, "shipments of 1000 pcs");
            count(line, WorkerDecl.class, 2, MOST_STAGES, "a line has from 2 to " + MOST_STAGES + " stages");
        } else if (body instanceof WorkerDecl) {
            need(body, Clause.STARTING_RATE, "rate 30 pcs/h");
        } else {
            checkItemOrStage(body);
        }
        if (Clauses.one(body.eContents(), Rests.class).filter(Rests::isOff).isPresent()) {
            need(body, Clause.RESTART, "restart takes 2 h power 200 kW");
        }
    }

    private void checkItemOrStage(EObject body) {
        need(body, Clause.HOLDING, "holding 0.1 ct/pcs/h");
        if (!Clauses.has(body.eContents(), RateRange.class)) {
            need(body, Clause.RATE, "rate 300 pcs/h");
        }
        if (body instanceof ItemDecl) {
            need(body, Clause.STEADY_DEMAND, "demand 50 pcs/h");
            need(body, Clause.ITEM_SETUP, "setup takes 1 h power 60 kW costs 15 EUR");
        } else {
            exclude(body, Clause.RATE, Clause.RATE_RANGE, "the rate is either given or chosen from a range");
        }
    }

    /** Without a horizon, whatever depends on time has no meaning. It is refused, so that it is not ignored unseen. */
    void checkOtherDeclarations(Sources sources) {
        List<RoutineDecl> routines = sources.all(RoutineDecl.class);
        if (routines.isEmpty()) {
            return;
        }
        RoutineDecl routine = routines.get(0);
        for (Declaration declaration : sources.all(Declaration.class)) {
            List<EObject> parts = fits(declaration, routine)
                    ? EcoreUtil2.eAllOfType(declaration, EObject.class)
                    : List.of(declaration);
            for (EObject part : parts) {
                if (!fits(part, routine) && !RowCopy.marks(part)) {
                    diagnostics.error(
                            DiagnosticCode.CONFLICT,
                            Place.nameOf(part),
                            (part instanceof SlotValues ? "a list of slots" : "this '" + Clauses.keyword(part) + "'")
                                    + " has no place in a plan with '" + Clauses.keyword(routine) + "'",
                            part instanceof PeakChargeClause && routine instanceof CycleDecl
                                    ? "its peak charge is only a price, such as 0.1 EUR/kW/h"
                                    : "such a plan has no horizon, and only one cycle, lots or line");
                }
            }
        }
    }

    private static boolean fits(EObject part, RoutineDecl routine) {
        if (part instanceof TariffDecl) {
            return !(routine instanceof LineDecl);
        } else if (part instanceof RecoveryDecl) {
            return routine instanceof LotsDecl;
        } else if (part instanceof Declaration) {
            return part == routine
                    || isAny(
                            part,
                            List.of(
                                    Title.class,
                                    Import.class,
                                    Let.class,
                                    Variant.class,
                                    ObjectiveDecl.class,
                                    StudyDecl.class));
        } else if (part instanceof PeakChargeClause || part instanceof LimitClause) {
            return routine instanceof CycleDecl
                    && part.eContents().size() == 1
                    && !(part instanceof PeakChargeClause charge && charge.isProRata())
                    && part.eCrossReferences().isEmpty();
        } else if (part.eContainer() instanceof TariffDecl) {
            return Stream.of(Clause.BUY, Clause.EMITS, Clause.CARBON_PRICE).anyMatch(kind -> Clauses.is(part, kind));
        } else if (part instanceof Method) {
            return part instanceof OptimizeMethod || part instanceof SweepMethod;
        }
        return !isAny(part, List.of(SlotValues.class, HorizonAxis.class, SizeChoice.class, WorstOf.class));
    }

    private static boolean isAny(EObject part, List<Class<?>> kinds) {
        return kinds.stream().anyMatch(kind -> kind.isInstance(part));
    }

    private void need(EObject body, Clause clause, String example) {
        Clauses.need(body, clause, example, diagnostics);
    }

    private void count(RoutineDecl routine, Class<?> part, int least, int most, String message) {
        int count = Clauses.all(routine.getProperties(), part).size();
        if (count < least || count > most) {
            diagnostics.error(
                    count < least ? DiagnosticCode.MISSING : DiagnosticCode.OUT_OF_RANGE,
                    Place.nameOf(routine),
                    message + ", not " + count);
        }
    }

    private void exclude(EObject body, Clause one, Clause other, String reason) {
        Clauses.first(body.eContents(), one)
                .filter(any -> Clauses.has(body.eContents(), other))
                .ifPresent(clause -> diagnostics.error(DiagnosticCode.CONFLICT, clause, reason, "keep one of the two"));
    }
}
