package org.kilotakt.language.checks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.Argument;
import org.kilotakt.language.plan.AssetDecl;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.Definition;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.FuelDecl;
import org.kilotakt.language.plan.History;
import org.kilotakt.language.plan.Input;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.Lasts;
import org.kilotakt.language.plan.LetOverride;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.ObjectiveWeight;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Produces;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Recipe;
import org.kilotakt.language.plan.Speeds;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.plan.TableDecl;
import org.kilotakt.language.plan.TariffDecl;
import org.kilotakt.language.plan.Title;
import org.kilotakt.language.plan.Uncertain;
import org.kilotakt.language.plan.Variant;
import org.kilotakt.language.plan.WeightsDecl;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.SourceText;
import org.kilotakt.language.syntax.Sources;

/** What may be said once is said once, and what must be said is said. */
public final class ClauseRules {
    private final Sources sources;
    private final Diagnostics diagnostics;

    public ClauseRules(Sources sources, Diagnostics diagnostics) {
        this.sources = sources;
        this.diagnostics = diagnostics;
    }

    public void check() {
        saidOnce(sources.all(Title.class), SourceText::of);
        saidOnce(
                sources.all(Declaration.class).stream()
                        .filter(each -> isOnce(each) && !(each instanceof Title))
                        .toList(),
                Clause::of);
        new RoutineClauses(diagnostics).checkOtherDeclarations(sources);
        new ShopRules(sources, diagnostics).check();
        for (Declaration declaration : sources.all(Declaration.class)) {
            // A table's templates may be partial. What its rows make of them is checked.
            (declaration instanceof TableDecl
                            ? List.<EObject>of(declaration)
                            : EcoreUtil2.eAllOfType(declaration, EObject.class))
                    .forEach(this::checkBody);
        }
    }

    private void checkBody(EObject body) {
        if (body instanceof Expression) {
            return;
        }
        saidOnce(body.eContents().stream().filter(ClauseRules::isOnce).toList(), Clause::of);
        new ProcessClauses(diagnostics).check(body);
        if (body instanceof TariffDecl || body instanceof FuelDecl) {
            needs(body, Clause.BUY, "buy at 20 ct/kWh");
        } else if (body instanceof AssetDecl asset) {
            saidOnce(Clauses.all(asset.getProperties(), Clause.COSTS), EObject::eClass);
            new AssetClauses(diagnostics).check(asset);
        } else if (body instanceof JobDecl job) {
            checkJob(job);
        } else if (body instanceof Uncertain uncertain) {
            checkUncertain(uncertain);
        } else if (RoutineClauses.isRoutineOrPart(body)) {
            new RoutineClauses(diagnostics).check(body);
        } else if (body instanceof Recipe recipe) {
            saidOnce(recipe.getInputs(), Input::getMaterial);
            if (recipe.getRate() != null && recipe.getDuration() != null) {
                diagnostics.error(
                        DiagnosticCode.CONFLICT,
                        recipe.getRate(),
                        "the rate follows from a batch's size and time",
                        "keep one of 'at' and 'taking'");
            }
        } else if (body instanceof StateDecl state) {
            checkState(state);
        } else if (body instanceof MachineDecl machine) {
            checkArguments(machine);
            saidOnce(MachineBody.of(machine).recipes(), Recipe::getProduct);
        } else if (body instanceof Variant variant) {
            saidOnce(Clauses.all(variant.getChanges(), LetOverride.class), LetOverride::getTarget);
        } else if (body instanceof WeightsDecl weights) {
            saidOnce(weights.getEntries(), ObjectiveWeight::getObjective);
        }
    }

    private static boolean isOnce(EObject element) {
        return Clause.of(element).filter(Clause::isOnce).isPresent();
    }

    private void checkUncertain(Uncertain uncertain) {
        List<Property> body = uncertain.getProperties();
        History history = Clauses.one(body, History.class).orElse(null);
        if (history != null) {
            if (history.getObservations() != null) {
                needs(uncertain, Clause.FORECAST, "forecast predicted");
            }
            Stream.of(Clause.BINS, Clause.SAMPLES, Clause.KEEP, Clause.SEED)
                    .filter(any -> history.getObservations() == null)
                    .flatMap(kind -> Clauses.first(body, kind).stream())
                    .forEach(clause -> diagnostics.error(
                            DiagnosticCode.CONFLICT,
                            clause,
                            "each week of this history is a case, so nothing is drawn",
                            "to draw cases, write: history of FORECASTS and OBSERVATIONS"));
            uncertain.getCases().stream()
                    .limit(1)
                    .forEach(each -> diagnostics.error(
                            DiagnosticCode.CONFLICT,
                            each,
                            "the cases are drawn from the history",
                            "keep one of 'case' and 'history'"));
        } else {
            needs(uncertain, Clause.CASE, "case 50 % 100 kW");
            body.stream()
                    .filter(clause -> !(Clauses.is(clause, Clause.FORECAST) || Clauses.is(clause, Clause.ACTUAL)))
                    .forEach(clause -> diagnostics.error(
                            DiagnosticCode.CONFLICT,
                            clause,
                            "'" + Clauses.keyword(clause) + "' needs a 'history' to draw cases from"));
        }
    }

    private void checkJob(JobDecl job) {
        if (!Clauses.has(job.getProperties(), OrderClause.class)) {
            needs(job, Clause.OPERATION_CLAUSE, "operation on m1 takes 2 h");
        }
    }

    private void checkState(StateDecl state) {
        List<Lasts> durations = Clauses.all(state.getProperties(), Lasts.class);
        saidOnce(durations.stream().filter(lasts -> !lasts.isAtMost()).toList(), EObject::eClass);
        saidOnce(durations.stream().filter(lasts -> !lasts.isAtLeast()).toList(), EObject::eClass);
        if (!Clauses.has(state.getProperties(), Produces.class)) {
            Clauses.one(state.getProperties(), Speeds.class)
                    .ifPresent(speeds -> diagnostics.error(
                            DiagnosticCode.CONFLICT,
                            speeds,
                            "only a state that produces has speeds",
                            "add 'produces'"));
        }
    }

    private void checkArguments(MachineDecl machine) {
        saidOnce(machine.getArguments(), Argument::getParameter);
        for (Definition parameter : machine.getType() == null
                ? List.<Definition>of()
                : machine.getType().getParameters()) {
            if (machine.getArguments().stream().noneMatch(argument -> argument.getParameter() == parameter)) {
                diagnostics.error(
                        DiagnosticCode.MISSING,
                        Place.of(machine, PlanPackage.eINSTANCE.getMachineDecl_Type()),
                        machine.getName() + " gives no value for '" + parameter.getName() + "'");
            }
        }
    }

    private <T extends EObject> void saidOnce(List<T> clauses, Function<T, Object> subject) {
        Map<Object, Place> first = new HashMap<>();
        for (T clause : clauses) {
            Place place = Place.of(clause);
            Place earlier = first.putIfAbsent(subject.apply(clause), place);
            if (earlier != null) {
                diagnostics.error(
                        DiagnosticCode.REPEATED,
                        place,
                        (place.isCell() ? "this" : "'" + Clauses.keyword(clause) + "'") + " is given twice; see "
                                + earlier.seenFrom(place));
            }
        }
    }

    private void needs(EObject body, Clause clause, String example) {
        Clauses.need(body, clause, example, diagnostics);
    }
}
